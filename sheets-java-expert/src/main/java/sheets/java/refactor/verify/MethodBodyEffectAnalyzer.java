package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;
import static sheets.java.split.JavaFragmentKinds.FIELD;
import static sheets.java.split.JavaFragmentKinds.TYPE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.verify.EvaluationStep.CalledByJdk;
import sheets.java.refactor.verify.EvaluationStep.Callee;
import sheets.java.refactor.verify.EvaluationStep.ClassInitialization;
import sheets.java.refactor.verify.EvaluationStep.Guard;
import sheets.java.refactor.verify.EvaluationStep.HiddenCode;
import sheets.java.refactor.verify.EvaluationStep.JdkOverrides;
import sheets.java.refactor.verify.SideEffects.Trait;
import sheets.java.split.JavaDeclaration;

/** Finds the side effects of a call by reading the project's method bodies, and those that they call in turn. */
final class MethodBodyEffectAnalyzer {
    /** Each level costs a run of the compiler. A call beyond these limits is assumed to do anything. */
    private static final int DEEPEST_CALL = 8;

    private static final int MOST_PARTS_AT_A_LEVEL = 200;
    private static final int MOST_NAMESAKES = 20;

    private static final Set<String> FAILED_INITIALIZATION =
            Set.of("ExceptionInInitializerError", "NoClassDefFoundError", "LinkageError");

    private final JavaProgramSnapshot program;
    private final Map<MemberIndexInFile, List<EvaluationStep>> bodies = new HashMap<>();

    /** The parts that a call may run. Empty if they are not known. */
    private final Map<Callee, List<MemberIndexInFile>> targets = new HashMap<>();

    private final Map<HiddenCode, SideEffects> hiddenEffects = new HashMap<>();
    private final Map<List<Object>, Boolean> traitsMet = new HashMap<>();

    MethodBodyEffectAnalyzer(JavaProgramSnapshot program) {
        this.program = program;
    }

    /** Reads the bodies of the methods that these steps call. */
    void load(Collection<EvaluationStep> steps) {
        loadCalls(steps);
        Set<HiddenCode> hidden = new LinkedHashSet<>();
        withCallees(steps).forEach(step -> Optional.ofNullable(step.hidden()).ifPresent(hidden::add));
        for (HiddenCode code : hidden) {
            // The placeholder ends the recursion where two classes initialize each other.
            if (hiddenEffects.putIfAbsent(code, SideEffects.NONE) == null) {
                hiddenEffects.put(code, effectsOf(code));
            }
        }
    }

    /** These steps, and those of the loaded methods that they call, directly or not. */
    private List<EvaluationStep> withCallees(Collection<EvaluationStep> steps) {
        List<EvaluationStep> all = new ArrayList<>(steps);
        Set<Callee> seen = new HashSet<>();
        for (int index = 0; index < all.size(); index++) {
            Callee callee = all.get(index).callee();
            if (callee != null && seen.add(callee)) {
                targets.getOrDefault(callee, List.of()).forEach(part -> all.addAll(stepsRunBy(part)));
            }
        }
        return all;
    }

    /** Leaves out lambdas and local classes, unless the member gives a function to a JDK method that runs it. */
    private List<EvaluationStep> stepsRunBy(MemberIndexInFile part) {
        List<EvaluationStep> body = bodies.getOrDefault(part, List.of());
        List<EvaluationStep> direct =
                body.stream().filter(step -> !step.isIn(Guard.Sort.DEFERRED)).toList();
        return direct.stream().anyMatch(step -> step.effects().has(Trait.RUNS_FUNCTIONS)) ? body : direct;
    }

    /** Whether a loaded member may call a method or read a field, directly or not. */
    boolean mayUse(MemberIndexInFile part, MemberIndexInFile used) {
        return withCallees(stepsRunBy(part)).stream()
                .anyMatch(step -> (step.callee() != null && step.callee().part().equals(used))
                        || step.effects().reads().stream()
                                .anyMatch(it -> it.key().startsWith(used + "/")));
    }

    /**
     * Leaves out what such code does to its own objects. Otherwise one class that fills a table, or one collection that
     * calls a comparator, would give side effects to every use of that class, or to every {@code size()}.
     */
    private SideEffects effectsOf(HiddenCode code) {
        if (code instanceof ClassInitialization it) {
            List<MemberIndexInFile> parts = memberAt(it.type())
                    .members()
                    .filter(member -> member.initializes() && member.isStatic())
                    .map(DeclaredMember::ref)
                    .toList();
            loadParts(parts);
            return sum(parts.stream().map(this::of))
                    .seenIn(place -> place.isOutside(it.type()))
                    .throwingIf(parts.stream().anyMatch(this::isExpectedToThrow));
        } else if (code instanceof CalledByJdk it) {
            List<MemberIndexInFile> parts = targetsOf(it.callee());
            loadParts(parts);
            return parts.isEmpty()
                    ? SideEffects.UNKNOWN
                    : sum(parts.stream().map(this::of)).seenIn(any -> true);
        } else if (code instanceof JdkOverrides it) {
            return effectsOf(it, false);
        }
        return overridesOf(new JdkOverrides("iterator", "java.util.Collection#iterator()"))
                        .isEmpty()
                ? SideEffects.NONE
                : sum(Stream.of("next", "hasNext")
                        .map(name -> effectsOf(new JdkOverrides(name, "java.util.Iterator#" + name + "()"), true)));
    }

    private SideEffects effectsOf(JdkOverrides method, boolean isOnANewObject) {
        List<MemberIndexInFile> parts = overridesOf(method);
        read(parts);
        return sum(parts.stream().map(part -> {
            boolean isInALocalClass = !memberAt(part).part().names().contains(method.name());
            List<EvaluationStep> steps = bodies.getOrDefault(part, List.of()).stream()
                    .filter(step -> step.isIn(Guard.Sort.DEFERRED) == isInALocalClass)
                    .toList();
            load(steps);
            return sum(steps.stream().map(step -> asSeenByCaller(step, isOnANewObject, new HashSet<>())))
                    .seenIn(any -> true);
        }));
    }

    private List<MemberIndexInFile> overridesOf(JdkOverrides method) {
        List<MemberIndexInFile> found = new ArrayList<>();
        CachingNameBinder.at(program.snapshot().site()).bind(program, namesakesOf(method.name()), (piece, binding) -> {
            if (binding.links().stream()
                    .anyMatch(
                            link -> link.start() >= 0 && link.upper().address().equals(method.address()))) {
                found.add(MemberIndexInFile.of(piece));
            }
        });
        return found;
    }

    private static SideEffects sum(Stream<SideEffects> effects) {
        return effects.reduce(SideEffects.NONE, SideEffects::plus);
    }

    /**
     * Whether a loaded static initializer may fail. Nearly any code can throw, but an initializer that does makes its class
     * unusable. So this needs a {@code throw} in it or in every run of a method that it calls, or code that expects the error.
     */
    boolean isExpectedToThrow(MemberIndexInFile initializer) {
        Predicate<Guard> isCatch = guard -> guard.sort() == Guard.Sort.TRY && guard.arm() > 0;
        return stepsRunBy(initializer).stream()
                        .filter(step -> step.guards().stream().noneMatch(isCatch))
                        .anyMatch(step -> step.isThrowStatement() || alwaysThrows(step.callee(), new HashSet<>()))
                || (of(initializer).has(Trait.THROWS)
                        && !new MembersToCompile(program)
                                .filesUsing(FAILED_INITIALIZATION)
                                .isEmpty());
    }

    private boolean alwaysThrows(@Nullable Callee callee, Set<Callee> seen) {
        return callee != null
                && seen.add(callee)
                && stepsRunBy(callee.part()).stream()
                        .takeWhile(step ->
                                step.isThrowStatement() || !step.effects().has(Trait.JUMPS))
                        .anyMatch(step -> step.guards().isEmpty()
                                && (step.isThrowStatement() || alwaysThrows(step.callee(), seen)));
    }

    /**
     * Whether code that may see a member's values has a trait. A small project is read in full. A large one is assumed
     * to compare identities somewhere, and is searched for other traits only around the member.
     */
    boolean mayMeet(Trait trait, MemberIndexInFile part) {
        return traitsMet.computeIfAbsent(List.of(trait, part), any -> {
            List<MemberIndexInFile> parts = program.files().stream()
                    .flatMap(file -> ChangedProgramWithOrigins.membersOf(program.unit(file)))
                    .map(DeclaredMember::ref)
                    .limit(MOST_PARTS_AT_A_LEVEL + 1)
                    .toList();
            if (parts.size() > MOST_PARTS_AT_A_LEVEL) {
                if (trait == Trait.COMPARES_IDENTITY) {
                    return true;
                }
                parts = sharingValuesWith(memberAt(part));
            }
            read(parts);
            loadCalls(bodies.getOrDefault(part, List.of()));
            return parts.stream()
                    .anyMatch(other -> bodies.getOrDefault(other, List.of()).stream()
                            .anyMatch(step -> (other.equals(part) ? of(step) : step.effects()).has(trait)));
        });
    }

    /** A member, and those in any file that name it or one of the fields that it uses. */
    private List<MemberIndexInFile> sharingValuesWith(DeclaredMember member) {
        Set<String> names = new HashSet<>(member.part().names());
        ChangedProgramWithOrigins.membersOf(member.unit())
                .filter(it -> it.is(FIELD))
                .map(it -> Set.copyOf(it.part().names()))
                .filter(field ->
                        MembersToCompile.using(member.unit().outline(), field).get(member.index()))
                .forEach(names::addAll);
        Set<String> owner = Set.copyOf(member.container().orElse(member).part().names());
        List<JavaFileInfo> users = new MembersToCompile(program).filesUsing(owner);
        Stream<MemberIndexInFile> others = Stream.concat(Stream.of(member.unit().file()), users.stream())
                .flatMap(file -> MembersToCompile.using(program.unit(file).outline(), names).stream()
                        .mapToObj(index -> new MemberIndexInFile(file.path(), index)));
        return Stream.concat(Stream.of(member.ref()), others)
                .distinct()
                .limit(MOST_PARTS_AT_A_LEVEL)
                .toList();
    }

    private void loadCalls(Collection<EvaluationStep> steps) {
        Collection<EvaluationStep> calling = steps;
        for (int depth = 0; depth < DEEPEST_CALL; depth++) {
            List<MemberIndexInFile> next = new ArrayList<>();
            for (EvaluationStep step : calling) {
                Callee callee = step.callee();
                if (callee != null && !targets.containsKey(callee) && next.size() < MOST_PARTS_AT_A_LEVEL) {
                    targets.put(callee, targetsOf(callee));
                    next.addAll(requireNonNull(targets.get(callee)));
                }
            }
            // A body that has an unknown effect of its own gains nothing from reading further.
            read(next);
            calling = next.stream()
                    .map(this::stepsRunBy)
                    .filter(body ->
                            body.stream().noneMatch(step -> step.effects().equals(SideEffects.UNKNOWN)))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** Reads these members, and what they call. */
    void loadParts(List<MemberIndexInFile> parts) {
        read(parts);
        load(parts.stream().flatMap(part -> stepsRunBy(part).stream()).toList());
    }

    /** A step's effects, including its callee's. A callee that is not loaded yet is assumed to do anything. */
    SideEffects of(EvaluationStep step) {
        return step.hidden() != null
                ? hiddenEffects.getOrDefault(step.hidden(), SideEffects.UNKNOWN)
                : step.effects().plus(ofCallee(step.callee(), false, new HashSet<>()));
    }

    /** The effects of running a member that has been loaded. */
    SideEffects of(MemberIndexInFile part) {
        return of(part, false, new HashSet<>());
    }

    /** @param thisIsNew whether the step's member runs on an object that was made during the outermost call */
    private SideEffects asSeenByCaller(EvaluationStep step, boolean thisIsNew, Set<List<Object>> seen) {
        if (step.hidden() != null) {
            return hiddenEffects.getOrDefault(step.hidden(), SideEffects.UNKNOWN);
        }
        boolean isOnANewObject = step.target().isNew(thisIsNew);
        SideEffects own = isOnANewObject ? step.effects().onNewObject() : step.effects();
        return own.fromOutside().plus(ofCallee(step.callee(), isOnANewObject, seen));
    }

    private SideEffects ofCallee(@Nullable Callee callee, boolean isOnANewObject, Set<List<Object>> seen) {
        if (callee == null || !seen.add(List.of(callee, isOnANewObject))) {
            return SideEffects.NONE;
        }
        List<MemberIndexInFile> parts = targets.getOrDefault(callee, List.of());
        return parts.isEmpty()
                ? SideEffects.UNKNOWN
                : sum(parts.stream().map(part -> of(part, isOnANewObject || callee.isConstructor(), seen)));
    }

    private SideEffects of(MemberIndexInFile part, boolean thisIsNew, Set<List<Object>> seen) {
        // In a local class, `this` is another object.
        return bodies.containsKey(part)
                ? sum(stepsRunBy(part).stream()
                        .map(step -> asSeenByCaller(step, thisIsNew && !step.isIn(Guard.Sort.DEFERRED), seen)))
                : SideEffects.UNKNOWN;
    }

    private List<MemberIndexInFile> targetsOf(Callee callee) {
        DeclaredMember member = memberAt(callee.part());
        if (callee.isConstructor()) {
            DeclaredMember type = member.is(TYPE) ? member : member.container().orElseThrow();
            return Stream.concat(Stream.of(member), type.members().filter(it -> it.initializes() && !it.isStatic()))
                    .map(DeclaredMember::ref)
                    .toList();
        }
        return callee.mayBeOverridden() ? withOverrides(callee) : List.of(callee.part());
    }

    private DeclaredMember memberAt(MemberIndexInFile part) {
        return new DeclaredMember(program.unit(program.file(part.path()).orElseThrow()), part.index());
    }

    /** The parts that may declare a method of this name, also in a local class. */
    private List<JavaMemberInFile> namesakesOf(String name) {
        List<JavaMemberInFile> namesakes = new ArrayList<>();
        for (JavaFileInfo file : new MembersToCompile(program).filesUsing(Set.of(name))) {
            SplitJavaFile unit = program.unit(file);
            MembersToCompile.using(unit.outline(), Set.of(name)).stream()
                    .filter(part -> unit.part(part).names().contains(name) || unit.declaresClass(part))
                    .forEach(part -> namesakes.add(new JavaMemberInFile(file, part)));
        }
        return namesakes;
    }

    /** The callee and its overrides. Empty if a local class or a lambda may override it, or too many methods have its name. */
    private List<MemberIndexInFile> withOverrides(Callee callee) {
        List<JavaMemberInFile> namesakes = namesakesOf(callee.name());
        if (namesakes.size() > MOST_NAMESAKES) {
            return List.of();
        }
        List<Optional<MemberIndexInFile>> found = new ArrayList<>(List.of(Optional.of(callee.part())));
        if (namesakes.size() > 1) {
            var binder = CachingNameBinder.at(program.snapshot().site());
            binder.bind(program, namesakes, (piece, binding) -> {
                for (FragmentBindings.InheritanceLink link : binding.links()) {
                    if (partOf(link.upper()).equals(Optional.of(callee.part()))) {
                        found.add(Optional.ofNullable(link.lower())
                                .flatMap(this::partOf)
                                .filter(this::hasBody));
                    }
                }
            });
        }
        boolean isImplemented = found.size() > 1 || hasBody(callee.part());
        return !isImplemented || found.contains(Optional.<MemberIndexInFile>empty())
                ? List.of()
                : found.stream().flatMap(Optional::stream).distinct().toList();
    }

    private boolean hasBody(MemberIndexInFile method) {
        return memberAt(method).declaration().bodyToken() != JavaDeclaration.ABSENT;
    }

    private Optional<MemberIndexInFile> partOf(JavaSymbol symbol) {
        return Optional.of(symbol)
                .filter(JavaSymbol::hasFragment)
                .flatMap(program::pieceOf)
                .map(MemberIndexInFile::of);
    }

    /** Compiles those of the parts that have not been read before. */
    private void read(List<MemberIndexInFile> parts) {
        Set<MemberIndexInFile> wanted =
                parts.stream().filter(it -> !bodies.containsKey(it)).collect(Collectors.toSet());
        var selection = new MembersToCompile(program);
        wanted.forEach(selection::add);
        ProgramBeforeOrAfterChange version = new ProgramBeforeOrAfterChange.Before(program);

        Function<List<AnalyzedSourceFile>, Map<MemberIndexInFile, List<EvaluationStep>>> reader = files -> {
            var keys = new StableSymbolKeys(files, version);
            Map<MemberIndexInFile, List<EvaluationStep>> steps = new HashMap<>();
            files.forEach(code -> steps.putAll(ExecutionOrderAnalyzer.read(code, version, keys, wanted::contains)));
            return steps;
        };
        BatchCompiler.run(program, selection.chosen(), reader, skipped -> {}).forEach(bodies::putAll);
    }
}
