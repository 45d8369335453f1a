package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.java.refactor.verify.AnalyzedExpression.Target;
import sheets.java.refactor.verify.RefactoringGuarantee.Promise;

/** Checks that every name and call refers to what it did, and that no method starts or stops overriding another. */
record BindingPreservationCheck(
        ChangedProgramWithOrigins change, AffectedCodeAnalysis before, AffectedCodeAnalysis after) {
    List<RefactoringConflict> findings(List<RefactoringVerifier.ExpressionPair> pairs) {
        List<RefactoringConflict> findings = new ArrayList<>();
        for (RefactoringVerifier.ExpressionPair pair : pairs) {
            Target was = pair.before().target();
            Target is = pair.after().target();
            if (was != null && is != null) {
                FileOffsetPosition place = pair.after().span().place();
                difference(pair.before(), was, is)
                        .ifPresent(message -> findings.add(new RefactoringConflict(place, message)));
            }
        }
        before.constructorCalls.forEach((key, was) -> {
            AffectedCodeAnalysis.ConstructorCall is = after.constructorCalls.get(key);
            if (is != null && !is.key().equals(was.key())) {
                findings.add(new RefactoringConflict(
                        was.place(), "This constructor would call " + is.label() + " instead of " + was.label() + "."));
            }
        });
        addOverrides(findings);
        return findings;
    }

    private Optional<String> difference(AnalyzedExpression expression, Target was, Target is) {
        String code = expression.span().quote();
        boolean isLambda = expression.kind() == Tree.Kind.LAMBDA_EXPRESSION;
        if (!was.isResolved()) {
            return ofUnresolved(code, was, is);
        } else if (!is.isResolved()) {
            return Optional.of(code + " would no longer refer to " + was.label() + ".");
        } else if (!was.key().equals(is.key())) {

            String verb = isLambda ? " would implement " : expression.isCall() ? " would call " : " would refer to ";
            return Optional.of(code + verb + is.label() + " instead of " + was.label() + ".")
                    // A duplicate declaration is reported as a compiler error instead.
                    .filter(any -> !isDeclaredTwice(was, is))
                    // A generated method takes the place of one that a record implies.
                    .filter(any -> !(change.intent().allows(Promise.ADDS_OVERRIDES)
                            && is.label().equals(was.label())))
                    .filter(any -> !is.overridden().contains(was.key())
                            && !was.overridden().contains(is.key()));
        } else if (!was.receiver().isEmpty()
                && !is.receiver().isEmpty()
                && !was.receiver().contains(is.receiver().get(0))
                && !is.receiver().contains(was.receiver().get(0))) {
            return Optional.of(code + " would belong to another object.");
        }
        return Optional.empty();
    }

    private boolean isDeclaredTwice(Target was, Target is) {
        return after.errors.stream()
                .anyMatch(error -> error.code().contains("already.defined")
                        && error.word().equals(is.name())
                        && !error.word().equals(was.name()));
    }

    private Optional<String> ofUnresolved(String code, Target was, Target is) {
        if (is.isResolved()) {
            return Optional.of(code + " does not resolve now, and would refer to " + is.label() + ".")
                    .filter(any -> !change.intent().allows(Promise.SUPPLIES_WHAT_IS_MISSING));
        } else if (!was.key().equals(is.key()) && !change.intent().allows(Promise.SUPPLIES_WHAT_IS_MISSING)) {
            return Optional.of(code + " comes from a class that was not found, and may not be in scope afterwards.");
        }
        return Optional.of(code + " is in a class that was not found, and may throw an exception that would no longer"
                        + " be declared or caught.")
                .filter(any -> !is.handled().containsAll(was.handled())
                        && Collections.disjoint(is.handled(), Set.of("java.lang.Exception", "java.lang.Throwable")));
    }

    private void addOverrides(List<RefactoringConflict> findings) {
        before.overrides.forEach((keys, was) -> {
            if (!after.overrides.containsKey(keys) && !isReplacedByANewMethod(keys)) {
                findings.add(new RefactoringConflict(
                        was.place(), was.lower() + " would no longer override " + was.upper() + "."));
            }
        });
        after.overrides.forEach((keys, is) -> {
            boolean isMeant = keys.stream().anyMatch(StableSymbolKeys::isNew)
                    && !is.displaces()
                    && (change.intent().allows(Promise.ADDS_OVERRIDES)
                            || (change.intent().allows(Promise.SUPPLIES_WHAT_IS_MISSING) && is.upperIsAbstract()));
            AffectedCodeAnalysis.Overriding was = before.overrides.get(keys);
            // Moved to another class, the method overrides the inherited one for different objects.
            if (was == null ? !isMeant : !was.owner().equals(is.owner()) && !is.upperIsAbstract()) {
                findings.add(new RefactoringConflict(is.place(), is.lower() + " would override " + is.upper() + "."));
            }
        });
        if (change.intent().allows(Promise.ADDS_OVERRIDES)) {
            return;
        }
        Set<String> keys = new LinkedHashSet<>(before.openMethods.keySet());
        keys.addAll(after.openMethods.keySet());
        for (String key : keys) {
            AffectedCodeAnalysis.OpenMethod was = before.openMethods.get(key);
            AffectedCodeAnalysis.OpenMethod is = after.openMethods.get(key);
            AffectedCodeAnalysis.OpenMethod either = requireNonNull(was != null ? was : is);
            if (was == null || is == null || !was.signature().equals(is.signature())) {
                findings.add(new RefactoringConflict(
                        either.place(),
                        either.label() + " may start or stop overriding a method of a supertype that was not found."));
            }
        }
    }

    /** A generated override takes the place of an inherited method, or of one that a record implies. */
    private boolean isReplacedByANewMethod(List<String> pair) {
        return change.intent().allows(Promise.ADDS_OVERRIDES)
                && after.overrides.keySet().stream()
                        .anyMatch(now ->
                                StableSymbolKeys.isNew(now.get(0)) && now.get(1).equals(pair.get(1)));
    }
}
