package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;
import static sheets.java.split.JavaFragmentKinds.FIELD;
import static sheets.java.split.JavaFragmentKinds.TYPE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.verify.EvaluationStep.Callee;
import sheets.java.refactor.verify.EvaluationStep.ClassInitialization;
import sheets.java.refactor.verify.EvaluationStep.Guard;
import sheets.java.refactor.verify.EvaluationStep.HiddenCode;
import sheets.java.refactor.verify.EvaluationStep.JdkOverrides;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Sort;
import sheets.java.refactor.verify.SideEffects.Trait;
import sheets.java.split.JavaDeclaration;

/** Finds the side effects of a call by reading the project's method bodies, and those that they call in turn. */
final class MethodBodyEffectAnalyzer {
    /** Each level costs a run of the compiler. A call beyond these limits is assumed to do anything. */
    private static final int DEEPEST_CALL = 4;

    private static final int MOST_PARTS_AT_A_LEVEL = 200;
    private static final int MOST_NAMESAKES = 20;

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
        loadHidden(Stream.concat(steps.stream(), bodies.values().stream().flatMap(List::stream)));
    }

    private void loadHidden(Stream<EvaluationStep> steps) {
        for (HiddenCode code :
                steps.flatMap(step -> Stream.ofNullable(step.hidden())).toList()) {
            // The placeholder ends the recursion where two classes initialize each other.
            if (hiddenEffects.putIfAbsent(code, SideEffects.NONE) == null) {
                List<MemberIndexInFile> parts = partsOf(code);
                read(parts);
                List<EvaluationStep> own = parts.stream()
                        .flatMap(it -> bodies.getOrDefault(it, List.of()).stream())
                        .toList();
                loadCalls(own);
                loadHidden(own.stream()
                        .filter(it -> it.hidden() instanceof ClassInitialization && !it.isIn(Guard.Sort.DEFERRED)));
                hiddenEffects.put(
                        code,
                        parts.stream().map(part -> effectsOf(code, part)).reduce(SideEffects.NONE, SideEffects::plus));
            }
        }
    }

    private List<MemberIndexInFile> partsOf(HiddenCode code) {
        if (code instanceof JdkOverrides method) {
            List<MemberIndexInFile> found = new ArrayList<>();
            CachingNameBinder.at(program.snapshot().site())
                    .bind(program, namesakesOf(method.name()), (piece, binding) -> {
                        if (binding.links().stream()
                                .anyMatch(link -> link.start() >= 0
                                        && link.upper().address().equals(method.address()))) {
                            found.add(MemberIndexInFile.of(piece));
                        }
                    });
            return found;
        }
        return memberAt(((ClassInitialization) code).type())
                .members()
                .filter(it -> it.initializes() && it.isStatic())
                .map(DeclaredMember::ref)
                .toList();
    }

    /**
     * Leaves out what such code does to its own objects. Otherwise one class that fills a table, or one collection that
     * calls a comparator, would give side effects to every use of that class, or to every {@code size()}.
     */
    private SideEffects effectsOf(HiddenCode code, MemberIndexInFile part) {
        if (code instanceof ClassInitialization it) {
            return of(part).seenIn(place -> place.sort() == Sort.OUTSIDE
                    || !(place.staticOwner().isEmpty() || place.staticOwner().startsWith(it.type() + "/")));
        }
        boolean isInALocalClass = !memberAt(part).part().names().contains(((JdkOverrides) code).name());
        return bodies.getOrDefault(part, List.of()).stream()
                .filter(step -> step.isIn(Guard.Sort.DEFERRED) == isInALocalClass)
                .map(step -> of(step, new HashSet<>()))
                .reduce(SideEffects.NONE, SideEffects::plus)
                .seenIn(Location::isShared);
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
            calling = read(next).stream()
                    .filter(body ->
                            body.stream().noneMatch(step -> step.effects().equals(SideEffects.UNKNOWN)))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** Reads these members, and what they call. */
    void loadParts(List<MemberIndexInFile> parts) {
        load(read(parts).stream().flatMap(List::stream).toList());
    }

    /** A step's effects, including its callee's. A callee that is not loaded yet is assumed to do anything. */
    SideEffects of(EvaluationStep step) {
        return step.hidden() != null && !hiddenEffects.containsKey(step.hidden())
                ? SideEffects.UNKNOWN
                : of(step, new HashSet<>());
    }

    /** The effects of running a member that has been loaded. */
    SideEffects of(MemberIndexInFile part) {
        return of(part, false, new HashSet<>());
    }

    private SideEffects of(EvaluationStep step, Set<Callee> seen) {
        Callee callee = step.callee();
        if (step.hidden() != null) {
            return hiddenEffects.getOrDefault(step.hidden(), SideEffects.NONE);
        } else if (callee == null || !seen.add(callee)) {
            return step.effects();
        }
        List<MemberIndexInFile> parts = targets.getOrDefault(callee, List.of());
        return parts.isEmpty()
                ? SideEffects.UNKNOWN
                : parts.stream()
                        .map(part -> of(part, callee.isConstructor(), seen))
                        .reduce(step.effects(), SideEffects::plus);
    }

    private SideEffects of(MemberIndexInFile part, boolean makesAnObject, Set<Callee> seen) {
        List<EvaluationStep> body = bodies.get(part);
        return body == null
                ? SideEffects.UNKNOWN
                : body.stream()
                        .filter(step -> !step.isIn(Guard.Sort.DEFERRED))
                        .filter(step -> !(makesAnObject && step.role() == EvaluationStep.Role.SETS_OWN_FIELD))
                        .map(step -> of(step, seen).fromOutside())
                        .reduce(SideEffects.NONE, SideEffects::plus);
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
        return found.contains(Optional.<MemberIndexInFile>empty())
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

    /** Compiles the parts, and returns the bodies that had not been read before. */
    private Collection<List<EvaluationStep>> read(List<MemberIndexInFile> parts) {
        Set<MemberIndexInFile> wanted =
                parts.stream().filter(it -> !bodies.containsKey(it)).collect(Collectors.toSet());
        var selection = new MembersToCompile(program);
        wanted.forEach(selection::add);
        ProgramBeforeOrAfterChange version = new ProgramBeforeOrAfterChange.Before(program);
        Map<MemberIndexInFile, List<EvaluationStep>> found = new HashMap<>();
        Function<List<AnalyzedSourceFile>, Map<MemberIndexInFile, List<EvaluationStep>>> reader = files -> {
            var keys = new StableSymbolKeys(files, version);
            Map<MemberIndexInFile, List<EvaluationStep>> steps = new HashMap<>();
            files.forEach(code -> steps.putAll(ExecutionOrderAnalyzer.read(code, version, keys, wanted::contains)));
            return steps;
        };
        BatchCompiler.run(program, selection.chosen(), reader, skipped -> {}).forEach(found::putAll);
        bodies.putAll(found);
        return found.values();
    }
}
