package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Trait;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;

/** Checks that moving a member changes neither the initial values of fields nor when a class is initialized. */
record InitializationOrderCheck(ChangedProgramWithOrigins change, MethodBodyEffectAnalyzer callees) {
    List<RefactoringConflict> findings() {
        List<RefactoringConflict> findings = new ArrayList<>();
        for (ChangedProgramWithOrigins.PartChange part : change.changes()) {
            DeclaredMember old = part.before();
            DeclaredMember now = part.after();
            if (old == null || now == null || old.isTopLevel() || now.isTopLevel()) {
                continue;
            }
            Optional<String> problem = Optional.empty();
            if (old.initializes()) {
                problem = part.changesContainer() ? inAnotherClass(old, now) : inAnotherOrder(old, now);
            }
            if (problem.isEmpty() && part.changesContainer() && old.isStatic() && !old.is(JavaFragmentKinds.TYPE)) {
                problem = ofClassSetUp(old, now);
            }
            problem.ifPresent(message -> findings.add(new RefactoringConflict(old.position(), message)));
        }
        return findings;
    }

    private Optional<String> inAnotherOrder(DeclaredMember old, DeclaredMember now) {
        List<DeclaredMember> overtaking = earlierSiblingsOf(now).stream()
                .filter(other -> other.ref().path().equals(old.ref().path())
                        && other.part().container() == old.part().container()
                        && other.index() > old.index())
                .toList();
        if (overtaking.isEmpty()) {
            return Optional.empty();
        } else if (old.is(JavaFragmentKinds.CONSTANT)) {
            return Optional.of("The enum's constants would have other ordinals, and values() another order.");
        }
        load(Stream.concat(Stream.of(old), overtaking.stream()));
        return overtaking.stream()
                .filter(other -> affects(old, other) || affects(other, old))
                .findFirst()
                .map(other -> nameOf(old) + " would be initialized after " + nameOf(other)
                        + " instead of before it, and one may affect the other.");
    }

    /** An exception in one initializer skips the later ones, which shows if they do more than set their fields. */
    private boolean affects(DeclaredMember one, DeclaredMember other) {
        boolean mayThrow = one.isStatic()
                ? callees.isExpectedToThrow(one.ref())
                : effectsOf(one).has(Trait.THROWS);
        return effectsOf(one).affects(effectsOf(other)) || (mayThrow && !setsOnlyItself(other));
    }

    private boolean setsOnlyItself(DeclaredMember initializer) {
        SideEffects effects = effectsOf(initializer);
        return !initializer.is(JavaFragmentKinds.INITIALIZER)
                && !effects.has(Trait.UNKNOWN)
                && effects.writes().stream().allMatch(it -> it.key().startsWith(initializer.ref() + "/"));
    }

    /** In another class the initializer runs at another time, so its result must not depend on when it runs. */
    private Optional<String> inAnotherClass(DeclaredMember old, DeclaredMember now) {
        if (old.is(JavaFragmentKinds.CONSTANT)) {
            return Optional.of("Both enums would have other constants, and so other results from values().");
        } else if (old.isStatic() != now.isStatic()) {
            return Optional.of(
                    nameOf(old) + (now.isStatic() ? " would become static." : " would no longer be static."));
        }
        List<DeclaredMember> oldSiblings = initializersOf(old.container().orElseThrow(), old.isStatic());
        List<DeclaredMember> newSiblings = Stream.concat(earlierSiblingsOf(now).stream(), constructorsAround(now))
                .toList();
        load(Stream.concat(oldSiblings.stream(), newSiblings.stream()));
        SideEffects own = effectsOf(old);
        if (!setsOnlyItself(old) || own.readsSharedState()) {
            return Optional.of(nameOf(old) + " would be initialized at another time, and its initializer may have side"
                    + " effects or read state that can change.");
        } else if (old.isStatic() ? callees.isExpectedToThrow(old.ref()) : own.has(Trait.THROWS)) {
            return Optional.of(
                    nameOf(old) + " would be initialized at another time, and its initializer may throw an exception.");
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
    private Optional<String> ofClassSetUp(DeclaredMember old, DeclaredMember now) {
        List<DeclaredMember> classes = Stream.concat(
                        old.container().stream(),
                        now.container().map(it -> change.originOf(it.ref())).map(change::oldMember).stream())
                .toList();
        Set<MemberIndexInFile> users = classesUsing(old);
        List<DeclaredMember> initializers = Stream.concat(classes.stream(), superclassesOfJustOne(classes))
                // A class whose own code is the only user has been initialized by then in any case.
                .filter(type -> !Set.of(type.ref()).containsAll(users))
                .flatMap(type -> initializersOf(type, true).stream())
                .filter(it -> !it.ref().equals(old.ref()))
                .toList();
        load(initializers.stream());
        return initializers.stream()
                .flatMap(it -> dependenceOnTime(it, old, initializers).stream())
                .findFirst()
                .or(() -> ofCycle(old, initializers))
                .map(why -> "Using " + nameOf(old) + " would initialize another class, which changes " + why + ".");
    }

    /** The classes with code that has the member's name. */
    private Set<MemberIndexInFile> classesUsing(DeclaredMember member) {
        var selection = new MembersToCompile(change.before());
        Set<String> names = Set.copyOf(member.part().names());
        if (member.declaration().modifiers().contains(JavaModifier.PRIVATE)) {
            selection.addUsing(member.unit().file(), names);
        } else {
            selection.addUsing(names);
        }
        return selection.chosen().entrySet().stream()
                .flatMap(
                        file -> file.getValue().stream().mapToObj(index -> new MemberIndexInFile(file.getKey(), index)))
                .filter(it -> !it.equals(member.ref()))
                .map(it -> change.oldMember(it)
                        .container()
                        .map(DeclaredMember::ref)
                        .orElse(it))
                .collect(Collectors.toSet());
    }

    /** How it can show at which time a static initializer runs. */
    private Optional<String> dependenceOnTime(
            DeclaredMember initializer, DeclaredMember moved, List<DeclaredMember> all) {
        MemberIndexInFile type = initializer.container().orElseThrow().ref();
        Predicate<Location> isOutside = it -> it.isOutside(type) || it.key().startsWith(moved.ref() + "/");
        SideEffects effects = effectsOf(initializer);
        // A field of the class itself may hold another class's object.
        for (DeclaredMember earlier : all.subList(0, all.indexOf(initializer))) {
            SideEffects before = effectsOf(earlier);
            if (!Collections.disjoint(before.writes(), effects.reads())) {
                effects = before.reads().stream()
                        .filter(Location::isMutable)
                        .reduce(effects, SideEffects::reading, SideEffects::plus);
            }
        }
        SideEffects seen = effects.seenIn(isOutside);

        if (seen.hasSideEffect()) {
            return Optional.of("when " + nameOf(initializer) + " has its side effects");
        } else if (seen.readsSharedState()) {
            return Optional.of("when " + nameOf(initializer) + " reads state that can change");
        }
        return Optional.of("when " + nameOf(initializer) + " may throw an exception")
                .filter(any -> callees.isExpectedToThrow(initializer.ref()));
    }

    /** If the old class uses the member while it is initialized, the new class may then see its fields before they are set. */
    private Optional<String> ofCycle(DeclaredMember moved, List<DeclaredMember> initializers) {
        DeclaredMember type = moved.container().orElseThrow();
        List<DeclaredMember> own = initializersOf(type, true);
        List<DeclaredMember> readers = initializers.stream()
                .filter(it -> !own.contains(it)
                        && effectsOf(it).reads().stream()
                                .anyMatch(read -> read.staticOwner().startsWith(type.ref() + "/")
                                        && !read.key().startsWith(moved.ref() + "/")))
                .toList();
        if (!readers.isEmpty()) {
            load(own.stream());
        }
        return readers.stream()
                .findFirst()
                .filter(any -> own.stream().anyMatch(it -> callees.mayUse(it.ref(), moved.ref())))
                .map(it -> "which fields of " + type.address() + " are set when " + nameOf(it) + " reads them");
    }

    private Stream<DeclaredMember> superclassesOfJustOne(List<DeclaredMember> classes) {
        Map<MemberIndexInFile, Long> counts = classes.stream()
                .flatMap(type -> superclassesOf(type).stream())
                .collect(Collectors.groupingBy(it -> it, LinkedHashMap::new, Collectors.counting()));
        return counts.keySet().stream()
                .filter(it -> counts.getOrDefault(it, 0L) == 1)
                .map(change::oldMember);
    }

    /** The project's superclasses, which are initialized along with a class. */
    private List<MemberIndexInFile> superclassesOf(DeclaredMember type) {
        JavaProgramSnapshot program = change.before();

        return BatchCompiler.once(
                program,
                List.of(StubbedSourceFile.of(type.unit(), type.index())),
                javac -> Stream.ofNullable(javac.typeNamed(type.address()))
                        .flatMap(it -> javac.symbols().ancestorsOf(it).stream())
                        .filter(it -> it.getKind().isClass())
                        .flatMap(it -> javac.symbols().of(it).flatMap(program::pieceOf).stream())
                        .map(MemberIndexInFile::of)
                        .toList());
    }

    /** A superclass's constructor runs before a field is initialized, and that of the field's own class runs after. */
    private Stream<DeclaredMember> constructorsAround(DeclaredMember field) {
        return field.container().stream()
                .flatMap(DeclaredMember::members)
                .filter(it -> it.is(JavaFragmentKinds.CONSTRUCTOR) && !field.isStatic())
                .flatMap(it -> Stream.ofNullable(change.originOf(it.ref())))
                .map(change::oldMember);
    }

    /** The initializers that now precede a member, in their versions from before the change. */
    private List<DeclaredMember> earlierSiblingsOf(DeclaredMember now) {
        return initializersOf(now.container().orElseThrow(), now.isStatic()).stream()
                .filter(it -> it.index() < now.index())
                .flatMap(it -> Stream.ofNullable(change.originOf(it.ref())))
                .map(change::oldMember)
                .toList();
    }

    private static List<DeclaredMember> initializersOf(DeclaredMember type, boolean isStatic) {
        return type.members()
                .filter(it -> it.initializes() && it.isStatic() == isStatic)
                .toList();
    }

    private void load(Stream<DeclaredMember> members) {
        callees.loadParts(members.map(DeclaredMember::ref).toList());
    }

    private SideEffects effectsOf(DeclaredMember member) {
        return callees.of(member.ref());
    }

    private static String nameOf(DeclaredMember member) {
        return member.is(JavaFragmentKinds.INITIALIZER)
                ? "the initializer of " + member.container().orElseThrow().address()
                : member.address();
    }
}
