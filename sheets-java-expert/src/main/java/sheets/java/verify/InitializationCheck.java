package sheets.java.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.java.split.JavaKinds;
import sheets.java.verify.Effects.Sort;
import sheets.java.verify.Effects.Trait;

/** Checks that moving a member changes neither the values that fields start with nor when a class's set-up runs. */
record InitializationCheck(ProgramChange change, CalleeEffects callees) {
    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (ProgramChange.PartChange part : change.changes()) {
            Member old = part.before();
            Member now = part.after();
            if (old == null
                    || now == null
                    || old.container().isEmpty()
                    || now.container().isEmpty()) {
                continue;
            }
            Optional<String> problem = Optional.empty();
            if (old.initializes()) {
                problem = part.changesContainer() ? inAnotherClass(old, now) : inAnotherOrder(old, now);
            }
            if (problem.isEmpty() && part.changesContainer() && old.isStatic() && !old.is(JavaKinds.TYPE)) {
                problem = ofClassSetUp(old, now);
            }
            problem.ifPresent(message -> findings.add(new Finding(old.position(), message)));
        }
        return findings;
    }

    private Optional<String> inAnotherOrder(Member old, Member now) {
        List<Member> overtaking = earlierSiblingsOf(now).stream()
                .filter(other -> other.ref().path().equals(old.ref().path())
                        && other.part().container() == old.part().container()
                        && other.index() > old.index())
                .toList();
        if (overtaking.isEmpty()) {
            return Optional.empty();
        } else if (old.is(JavaKinds.CONSTANT)) {
            return Optional.of("The enum's constants would have other ordinals, and values() another order.");
        }
        load(Stream.concat(Stream.of(old), overtaking.stream()));
        return overtaking.stream()
                .filter(other -> effectsOf(old).affects(effectsOf(other))
                        || effectsOf(other).affects(effectsOf(old)))
                .findFirst()
                .map(other -> nameOf(old) + " would be initialized after " + nameOf(other)
                        + " instead of before it, and one may affect the other.");
    }

    /** It would run at another time, so it must not matter when it runs. */
    private Optional<String> inAnotherClass(Member old, Member now) {
        if (old.is(JavaKinds.CONSTANT)) {
            return Optional.of("Both enums would have other constants, and so other results from values().");
        } else if (old.isStatic() != now.isStatic()) {
            return Optional.of(
                    nameOf(old) + (now.isStatic() ? " would become static." : " would no longer be static."));
        }
        List<Member> oldSiblings = initializersOf(old.container().orElseThrow(), old.isStatic());
        List<Member> newSiblings = earlierSiblingsOf(now);
        load(Stream.concat(oldSiblings.stream(), newSiblings.stream()));
        Effects own = effectsOf(old);
        boolean setsOnlyItself = !old.is(JavaKinds.INITIALIZER)
                && !own.has(Trait.UNKNOWN)
                && own.writes().size() <= old.part().names().size()
                && own.writes().stream().allMatch(it -> it.key().startsWith(old.ref() + "/"));
        if (!setsOnlyItself || own.readsSharedState()) {
            return Optional.of(nameOf(old) + " would be initialized at another time, and its initializer may have side"
                    + " effects or read state that can change.");
        }
        // Two classes that need each other's fields can each see the other's before they are set.
        boolean needsOtherFields = own.has(Trait.CALLS_PROJECT)
                || own.reads().stream().anyMatch(it -> !it.staticOwner().isEmpty() || !old.isStatic());
        return Stream.concat(newSiblings.stream(), oldSiblings.stream().filter(any -> needsOtherFields))
                .filter(other -> !other.ref().equals(old.ref()))
                .filter(other -> own.affects(effectsOf(other))
                        || (!old.isStatic() && effectsOf(other).affects(own)))
                .findFirst()
                .map(other -> nameOf(other) + " may read " + nameOf(old) + " before that is initialized.");
    }

    /** Using a static member initializes its class. After the move, it initializes the other class. */
    private Optional<String> ofClassSetUp(Member old, Member now) {
        List<Member> classes = Stream.concat(
                        old.container().stream(),
                        now.container().map(it -> change.originOf(it.ref())).map(change::oldMember).stream())
                .toList();
        List<Member> initializers = classes.stream()
                .flatMap(type -> initializersOf(type, true).stream())
                .filter(it -> !it.ref().equals(old.ref())
                        && it.unit()
                                .text()
                                .substring(it.part().start(), it.part().end())
                                .matches("(?s).*[({].*"))
                .toList();
        load(initializers.stream());
        return initializers.stream()
                .filter(it -> effectsOf(it).writes().stream()
                        .anyMatch(written -> written.sort() == Sort.OUTSIDE
                                || (!written.staticOwner().isEmpty()
                                        && !written.staticOwner()
                                                .startsWith(it.container()
                                                                .orElseThrow()
                                                                .ref() + "/"))))
                .findFirst()
                .map(it -> "Using " + nameOf(old) + " would initialize another class, which changes when " + nameOf(it)
                        + " has its side effects.");
    }

    /** As they were before the change. */
    private List<Member> earlierSiblingsOf(Member now) {
        return initializersOf(now.container().orElseThrow(), now.isStatic()).stream()
                .filter(it -> it.index() < now.index())
                .flatMap(it -> Stream.ofNullable(change.originOf(it.ref())))
                .map(change::oldMember)
                .toList();
    }

    private static List<Member> initializersOf(Member type, boolean isStatic) {
        return type.members()
                .filter(it -> it.initializes() && it.isStatic() == isStatic)
                .toList();
    }

    private void load(Stream<Member> members) {
        callees.loadParts(members.map(Member::ref).toList());
    }

    private Effects effectsOf(Member member) {
        return callees.of(member.ref());
    }

    private static String nameOf(Member member) {
        return member.is(JavaKinds.INITIALIZER)
                ? "the initializer of "
                        + member.container().orElseThrow().part().address()
                : member.part().address();
    }
}
