package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.java.refactor.verify.AnalyzedExpression.Certainty;
import sheets.java.refactor.verify.AnalyzedExpression.Target;
import sheets.java.split.JavaFragmentKinds;

/** Reports code that the compiler could not resolve, if the change may break it. */
record UnresolvedCodeCheck(ChangedProgramWithOrigins change, AffectedCodeAnalysis before, AffectedCodeAnalysis after) {
    List<RefactoringConflict> findings() {
        List<RefactoringConflict> findings = new ArrayList<>();
        Stream.concat(before.unreadFiles.stream(), after.unreadFiles.stream())
                .distinct()
                .forEach(path -> findings.add(new RefactoringConflict(
                        new FileOffsetPosition(path, 0),
                        (change.before().setOf(change.oldUnit(path).file()).compiles()
                                        ? "The compiler stopped at an error or a missing library in this file"
                                        : "This file needs a newer JDK than the one that Sheets runs on")
                                + ", so the change cannot be checked.")));
        addNewUnresolvedNames(findings);
        if (change.intent().promise() != RefactoringGuarantee.Promise.STILL_COMPILES) {
            addPossibleUses(findings);
        }
        return findings;
    }

    /** The compiler reports nothing about a member of a class that it does not have. */
    private void addNewUnresolvedNames(List<RefactoringConflict> findings) {
        Set<String> known = before.expressions.stream()
                .flatMap(each -> Stream.ofNullable(each.target()))
                .filter(target -> !target.isResolved())
                .map(Target::name)
                .collect(Collectors.toSet());
        for (AnalyzedExpression each : after.expressions) {
            Target target = each.target();
            if (each.span().origin() == null
                    && target != null
                    && !target.isResolved()
                    && !known.contains(target.name())) {
                findings.add(new RefactoringConflict(
                        each.span().place(),
                        each.span().quote() + " cannot be checked, since it uses a class that was not found."));
            }
        }
    }

    /** Reports unresolved names that may refer to a declaration which was renamed, moved or given other parameters. */
    private void addPossibleUses(List<RefactoringConflict> findings) {
        Map<String, DeclaredMember> redeclared = new HashMap<>();
        Set<MemberIndexInFile> edited = new HashSet<>();
        for (ChangedProgramWithOrigins.PartChange part : change.changes()) {
            DeclaredMember old = part.before();
            DeclaredMember now = part.after();
            if (old != null) {
                edited.add(old.ref());
                if (now == null || part.changesContainer() || part.changesSignature()) {
                    old.part().names().forEach(name -> redeclared.put(name, old));
                }
            }
        }
        Set<String> derived = change.intent().derivedNames().keySet();
        Set<FileOffsetPosition> notFound = before.errors.stream()
                .filter(AffectedCodeAnalysis.CompilerError::isMissingName)
                .map(AffectedCodeAnalysis.CompilerError::place)
                .collect(Collectors.toSet());
        BiPredicate<String, FileOffsetPosition> isRespelledThere =
                (name, place) -> change.respelledNames().contains(name) && edited.contains(change.oldPartAt(place));
        for (AnalyzedExpression each : before.expressions) {
            Target target = each.target();
            if (target == null || target.certainty() == Certainty.RESOLVED) {
                continue;
            }
            DeclaredMember declaration = redeclared.get(target.name());
            boolean mayBeUse = declaration != null
                    ? each.isCall() == declaration.is(JavaFragmentKinds.METHOD)
                    : !each.isCall()
                            && isRespelledThere.test(target.name(), each.span().place());
            // What Lombok adds is not found while Lombok cannot run.
            boolean mayBeDerived = derived.contains(target.name())
                    && (target.certainty() != Certainty.FOREIGN
                            || notFound.contains(each.span().place()));
            if (mayBeDerived || (mayBeUse && target.certainty() != Certainty.FOREIGN)) {
                findings.add(possibleUse(each.span().place(), each.span().quote()));
            }
        }
        before.unreadNames.forEach((place, name) -> {
            if (redeclared.containsKey(name) || derived.contains(name) || isRespelledThere.test(name, place)) {
                findings.add(possibleUse(place, "\"" + name + "\""));
            }
        });
    }

    private static RefactoringConflict possibleUse(FileOffsetPosition place, String code) {
        return new RefactoringConflict(
                place, code + " may refer to what is being changed, but the compiler could not resolve it.");
    }
}
