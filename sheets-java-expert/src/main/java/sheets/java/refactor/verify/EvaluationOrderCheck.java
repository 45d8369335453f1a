package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.java.refactor.verify.EvaluationStep.ClassInitialization;
import sheets.java.refactor.verify.EvaluationStep.Guard;
import sheets.java.refactor.verify.EvaluationStep.Result;
import sheets.java.refactor.verify.EvaluationStep.Role;
import sheets.java.refactor.verify.SideEffects.Trait;

/**
 * Checks that within each changed member, side effects happen as often as before and in the same order, that every read
 * sees the same writes, and that one object does not become several.
 */
record EvaluationOrderCheck(ChangedProgramWithOrigins change, MethodBodyEffectAnalyzer callees) {
    /** A step of the new code, and the index of the old one that it is a copy of. */
    private record Copy(EvaluationStep step, int index, boolean isFirst) {}

    /** A possible conflict, and the steps whose callees must be read to confirm it. */
    private record Suspicion(RefactoringConflict finding, List<EvaluationStep> steps) {}

    /** First assumes that calls can do anything. Then reads only the callees for which that caused a conflict. */
    List<RefactoringConflict> findings(AffectedCodeAnalysis before, AffectedCodeAnalysis after) {
        Supplier<List<Suspicion>> compare = () -> before.steps.entrySet().stream()
                .filter(old -> after.steps.containsKey(old.getKey()))
                .flatMap(old -> compare(old.getValue(), requireNonNull(after.steps.get(old.getKey()))))
                .toList();
        callees.load(compare.get().stream().flatMap(it -> it.steps().stream()).toList());
        return compare.get().stream().map(Suspicion::finding).toList();
    }

    private Stream<Suspicion> compare(List<EvaluationStep> allOld, List<EvaluationStep> allNew) {
        List<EvaluationStep> old =
                allOld.stream().filter(step -> step.span().isWritten()).toList();
        Map<Object, Integer> indexes = new HashMap<>();
        IntStream.range(0, old.size())
                .forEach(index -> indexes.put(
                        old.get(index).identityAt(old.get(index).span().place()), index));
        List<Suspicion> found = new ArrayList<>();
        List<Copy> copies = new ArrayList<>();
        int[] counts = new int[old.size()];
        int[] shown = new int[old.size()];
        for (EvaluationStep step : allNew) {
            Integer index = indexes.get(step.identityAt(step.span().origin()));
            if (index != null) {
                copies.add(new Copy(step, index, counts[index]++ == 0));
                shown[index] += step.result() == Result.NO_IDENTITY ? 0 : 1;
            } else if (step.span().isWritten() && isNewSideEffect(step)) {
                found.add(suspect(step, "may have side effects, and is not evaluated there now"));
            }
        }
        for (int index = 0; index < old.size(); index++) {
            EvaluationStep step = old.get(index);
            // A class is initialized once however often it is used, and not at all if the use goes.
            int use = indexes.getOrDefault(Arrays.asList(step.span().place(), null), index);
            int count = step.hidden() instanceof ClassInitialization ? Math.min(1, counts[use]) : counts[index];
            ofCount(step, count, shown[index]).ifPresent(problem -> found.add(suspect(step, problem)));
        }
        for (Copy copy : copies) {
            EvaluationStep was = old.get(copy.index);

            if (!was.guards().equals(copy.step.guards())) {
                ofGuards(was, copy).ifPresent(problem -> found.add(suspect(was, problem)));
                found.addAll(inNewLoops(copy, copies, old));
            }
        }
        found.addAll(inAnotherOrder(copies, old));
        for (Copy copy : copies) {
            ofChecks(old.get(copy.index), copy.step)
                    .ifPresent(problem -> found.add(suspect(old.get(copy.index), problem)));
        }
        return found.stream();
    }

    private Optional<String> ofChecks(EvaluationStep was, EvaluationStep is) {
        if (was.effects().has(Trait.CHECKS_RECEIVER)
                && was.effects().has(Trait.THROWS)
                && !is.effects().has(Trait.CHECKS_RECEIVER)) {
            return Optional.of("would become a lambda, and no longer check at once that its receiver is not null");
        }
        return Optional.of("would gain or lose a cast, which unchecked code can make fail")
                .filter(any ->
                        was.effects().has(Trait.CASTS_RESULT) != is.effects().has(Trait.CASTS_RESULT)
                                && mayMeet(Trait.UNCHECKED, was));
    }

    private boolean mayMeet(Trait trait, EvaluationStep old) {
        return callees.mayMeet(trait, change.oldPartAt(old.span().place()));
    }

    private boolean isNewSideEffect(EvaluationStep step) {
        return step.span().origin() == null
                && step.role() != Role.CHAINS_CONSTRUCTOR
                // Making a new lambda does not run it.
                && functionsAround(step).stream().allMatch(it -> it.origin() != null)
                && callees.of(step).fromOutside().hasSideEffect();
    }

    /** @param shown how many of the copies let other code see which object they give */
    private Optional<String> ofCount(EvaluationStep step, int count, int shown) {
        if (count == 1 || step.role() == Role.REWRITABLE) {
            return Optional.empty();
        }
        SideEffects effects = callees.of(step);
        String times = count == 0 ? "would no longer be evaluated" : "would be evaluated " + count + " times";
        if (effects.hasSideEffect()) {
            return Optional.of("may have side effects, and " + times);
        } else if (count == 0) {
            return Optional.of("may throw an exception, and " + times).filter(any -> effects.has(Trait.THROWS));
        }
        return Optional.of("makes an object, and " + times).filter(any -> shown > 1 && makesAnObject(step, effects));
    }

    private boolean makesAnObject(EvaluationStep step, SideEffects effects) {
        return effects.has(Trait.ALLOCATES)
                && (step.result() == Result.OBJECT
                        || (step.result() == Result.VALUE_OBJECT && mayMeet(Trait.COMPARES_IDENTITY, step)));
    }

    /** The old step's effects, plus a possible exception if a variable is no longer known to be non-null, or a cast can fail. */
    private SideEffects effectsOf(EvaluationStep was, Copy copy) {
        SideEffects effects = callees.of(was);
        boolean mayFailCast = was.effects().has(Trait.CASTS_RESULT) && !effects.has(Trait.THROWS);
        return effects.throwingIf(
                copy.step.effects().has(Trait.THROWS) || (mayFailCast && mayMeet(Trait.UNCHECKED, was)));
    }

    private Optional<String> ofGuards(EvaluationStep was, Copy copy) {
        SideEffects effects = effectsOf(was, copy);
        Set<Guard.Sort> differing = Stream.concat(
                        was.guards().stream().filter(it -> !copy.step.guards().contains(it)),
                        copy.step.guards().stream().filter(it -> !was.guards().contains(it)))
                .map(Guard::sort)
                .collect(Collectors.toSet());
        String where = describe(differing);
        boolean repeats = differing.contains(Guard.Sort.LOOP) || differing.contains(Guard.Sort.DEFERRED);
        if (effects.hasSideEffect()) {
            return Optional.of("may have side effects, and " + where);
        } else if (effects.readsSharedState()
                && (differing.contains(Guard.Sort.DEFERRED) || differing.contains(Guard.Sort.LOCK))) {
            return Optional.of("reads state that can change, and " + where);
        } else if (repeats && copy.step.result() != Result.NO_IDENTITY && makesAnObject(was, effects)) {
            return Optional.of("makes an object, and " + where);
        }
        // If the first copy has not thrown, a later one with the same inputs will not.
        return Optional.of("may throw an exception, and " + where)
                .filter(any -> effects.has(Trait.THROWS) && copy.isFirst && !differing.equals(Set.of(Guard.Sort.LOCK)));
    }

    private static String describe(Set<Guard.Sort> differing) {
        if (differing.contains(Guard.Sort.DEFERRED)) {
            return "would be evaluated at another time, because of a lambda or a local class";
        } else if (differing.contains(Guard.Sort.LOOP)) {
            return "would be evaluated another number of times, because of a loop";
        } else if (differing.contains(Guard.Sort.TRY)) {
            return "would move into or out of a try statement";
        }
        return differing.contains(Guard.Sort.LOCK)
                ? "would be evaluated with another lock held"
                : "would be evaluated on other paths than now";
    }

    /** A step that moves into or out of a loop can be affected by anything that the loop does. */
    private List<Suspicion> inNewLoops(Copy copy, List<Copy> copies, List<EvaluationStep> old) {
        EvaluationStep was = old.get(copy.index);
        String problem = "would move into or out of a loop, in which %s may change its value";
        Predicate<Guard> isCrossed = guard -> guard.sort() == Guard.Sort.LOOP
                && was.guards().contains(guard) != copy.step.guards().contains(guard);
        return copies.stream()
                .map(other -> old.get(other.index))
                .filter(other -> !other.equals(was) && other.guards().stream().anyMatch(isCrossed))
                .filter(other -> callees.of(other).affects(callees.of(was)))
                .map(other -> suspect(was, problem.formatted(other.span().quote()), other))
                .toList();
    }

    private List<Suspicion> inAnotherOrder(List<Copy> copies, List<EvaluationStep> old) {
        List<Suspicion> found = new ArrayList<>();
        int highest = -1;
        for (int at = 0; at < copies.size(); at++) {
            Copy late = copies.get(at);
            for (Copy early : late.index < highest ? copies.subList(0, at) : List.<Copy>of()) {
                EvaluationStep first = old.get(late.index);
                EvaluationStep second = old.get(early.index);
                if (early.index > late.index && clash(first, late, second, early)) {
                    String order = "would be evaluated after " + second.span().quote() + " instead of before it";
                    found.add(suspect(first, order + ", and one may affect the other", second));
                }
            }
            highest = Math.max(highest, late.index);
        }
        return found;
    }

    private boolean clash(EvaluationStep first, Copy ofFirst, EvaluationStep second, Copy ofSecond) {
        // A lambda's body does not run at the place where it is written.
        if (ofFirst.step.excludes(ofSecond.step)
                || (first.hidden() instanceof ClassInitialization it && it.equals(second.hidden()))
                || !functionsAround(first).equals(functionsAround(second))) {
            return false;
        }
        SideEffects one =
                ofFirst.isFirst ? effectsOf(first, ofFirst) : callees.of(first).without(Trait.THROWS);
        SideEffects other = ofSecond.isFirst
                ? effectsOf(second, ofSecond)
                : callees.of(second).without(Trait.THROWS);
        return one.clashesWith(other, first.isIn(Guard.Sort.TRY) || second.isIn(Guard.Sort.TRY));
    }

    private static List<Guard> functionsAround(EvaluationStep step) {
        return step.guards().stream()
                .filter(it -> it.sort() == Guard.Sort.DEFERRED)
                .toList();
    }

    private static Suspicion suspect(EvaluationStep step, String problem, EvaluationStep... others) {
        var conflict = new RefactoringConflict(step.span().place(), step.span().quote() + " " + problem + ".");
        return new Suspicion(
                conflict, Stream.concat(Stream.of(step), Stream.of(others)).toList());
    }
}
