package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.lex.JavaTokenList;
import sheets.java.refactor.verify.SideEffects.Sort;
import sheets.java.refactor.verify.SideEffects.Trait;
import sheets.java.split.JavaFragmentKinds;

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
                .filter(other -> effectsOf(old).affects(effectsOf(other))
                        || effectsOf(other).affects(effectsOf(old)))
                .findFirst()
                .map(other -> nameOf(old) + " would be initialized after " + nameOf(other)
                        + " instead of before it, and one may affect the other.");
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
        boolean setsOnlyItself = !old.is(JavaFragmentKinds.INITIALIZER)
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
    private Optional<String> ofClassSetUp(DeclaredMember old, DeclaredMember now) {
        List<DeclaredMember> classes = Stream.concat(
                        old.container().stream(),
                        now.container().map(it -> change.originOf(it.ref())).map(change::oldMember).stream())
                .toList();
        List<DeclaredMember> initializers = Stream.concat(classes.stream(), superclassesOfJustOne(classes))
                .flatMap(type -> initializersOf(type, true).stream())
                .filter(it -> !it.ref().equals(old.ref()) && it.text().matches("(?s).*[({].*"))
                .toList();
        load(initializers.stream());
        return initializers.stream()
                .filter(this::actsOutsideItsClass)
                .findFirst()
                .map(it -> "Using " + nameOf(old) + " would initialize another class, which changes when " + nameOf(it)
                        + " has its side effects.");
    }

    /** The arrows of a block with a switch may be those of its cases. */
    private static boolean hasLambdas(DeclaredMember member) {
        JavaTokenList tokens = member.unit().tokens();
        Predicate<String> has = text -> IntStream.range(
                        member.declaration().firstToken(), member.declaration().endToken())
                .anyMatch(token -> tokens.text().startsWith(text, tokens.start(token)));
        return has.test("::") || (has.test("->") && !has.test("switch"));
    }

    /** A call that cannot be seen may change the object in another class's field, as adding to a registry does. */
    private boolean actsOutsideItsClass(DeclaredMember initializer) {
        // A field's value, or a block with lambdas, nearly always builds a table. Any other block runs for its effects.
        boolean isPlainBlock = initializer.is(JavaFragmentKinds.INITIALIZER) && !hasLambdas(initializer);
        SideEffects effects =
                isPlainBlock ? effectsOf(initializer) : effectsOf(initializer).without(Trait.REACHES_OUTSIDE);
        String own = initializer.container().orElseThrow().ref() + "/";
        Predicate<SideEffects.Location> isForeign =
                it -> !it.staticOwner().isEmpty() && !it.staticOwner().startsWith(own);
        return effects.writes().stream().anyMatch(isForeign.or(it -> it.sort() == Sort.OUTSIDE))
                || effects.has(Trait.REACHES_OUTSIDE)
                || (effects.has(Trait.UNKNOWN) && effects.reads().stream().anyMatch(isForeign));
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
