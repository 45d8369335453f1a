package sheets.java.verify;

import static java.util.Objects.requireNonNull;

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
import sheets.java.bind.Binder;
import sheets.java.bind.Code;
import sheets.java.bind.Program;
import sheets.java.bind.Symbol;
import sheets.java.bind.Unit;
import sheets.java.project.JavaFile;
import sheets.java.split.JavaKinds;
import sheets.java.verify.Step.Callee;
import sheets.java.verify.Step.Guard;

/** Finds the side effects of a call by reading the project's method bodies, and those that they call in turn. */
final class CalleeEffects {
    /** Each level costs a run of the compiler. A call beyond these limits is assumed to do anything. */
    private static final int DEEPEST_CALL = 4;

    private static final int MOST_PARTS_AT_A_LEVEL = 200;
    private static final int MOST_NAMESAKES = 20;

    private final Program program;
    private final Map<PartRef, List<Step>> bodies = new HashMap<>();

    /** The parts that a call may run. Empty if they are not known. */
    private final Map<Callee, List<PartRef>> targets = new HashMap<>();

    CalleeEffects(Program program) {
        this.program = program;
    }

    /** Reads the bodies of the methods that these steps call. */
    void load(Collection<Step> steps) {
        Collection<Step> calling = steps;
        for (int depth = 0; depth < DEEPEST_CALL; depth++) {
            List<PartRef> next = new ArrayList<>();
            for (Step step : calling) {
                Callee callee = step.callee();
                if (callee != null && !targets.containsKey(callee) && next.size() < MOST_PARTS_AT_A_LEVEL) {
                    targets.put(callee, targetsOf(callee));
                    next.addAll(requireNonNull(targets.get(callee)));
                }
            }
            // A body that has an unknown effect of its own gains nothing from reading further.
            calling = read(next).stream()
                    .filter(body ->
                            body.stream().noneMatch(step -> step.effects().equals(Effects.UNKNOWN)))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** Reads these members, and what they call. */
    void loadParts(List<PartRef> parts) {
        load(read(parts).stream().flatMap(List::stream).toList());
    }

    /** A step's effects, including its callee's. A callee that is not loaded yet is assumed to do anything. */
    Effects of(Step step) {
        return of(step, new HashSet<>());
    }

    /** The effects of running a member that has been loaded. */
    Effects of(PartRef part) {
        return of(part, false, new HashSet<>());
    }

    private Effects of(Step step, Set<Callee> seen) {
        Callee callee = step.callee();
        if (callee == null || !seen.add(callee)) {
            return step.effects();
        }
        List<PartRef> parts = targets.getOrDefault(callee, List.of());
        return parts.isEmpty()
                ? Effects.UNKNOWN
                : parts.stream()
                        .map(part -> of(part, callee.isConstructor(), seen))
                        .reduce(step.effects(), Effects::plus);
    }

    private Effects of(PartRef part, boolean makesAnObject, Set<Callee> seen) {
        List<Step> body = bodies.get(part);
        return body == null
                ? Effects.UNKNOWN
                : body.stream()
                        .filter(step -> !step.isIn(Guard.Sort.DEFERRED))
                        .filter(step -> !(makesAnObject && step.role() == Step.Role.SETS_OWN_FIELD))
                        .map(step -> of(step, seen).fromOutside())
                        .reduce(Effects.NONE, Effects::plus);
    }

    private List<PartRef> targetsOf(Callee callee) {
        Member member = new Member(
                program.unit(program.file(callee.part().path()).orElseThrow()),
                callee.part().index());
        if (callee.isConstructor()) {
            Member type =
                    member.is(JavaKinds.TYPE) ? member : member.container().orElseThrow();
            return Stream.concat(Stream.of(member), type.members().filter(it -> it.initializes() && !it.isStatic()))
                    .map(Member::ref)
                    .toList();
        }
        return callee.mayBeOverridden() ? withOverrides(callee) : List.of(callee.part());
    }

    /** The callee and its overrides. Empty if a local class overrides it, or if too many methods have its name. */
    private List<PartRef> withOverrides(Callee callee) {
        List<Program.Piece> namesakes = new ArrayList<>();
        for (JavaFile file : new PartSelection(program).filesUsing(Set.of(callee.name()))) {
            Unit unit = program.unit(file);
            PartSelection.using(unit.outline(), Set.of(callee.name())).stream()
                    .filter(part -> unit.parts().get(part).names().contains(callee.name()) || unit.declaresClass(part))
                    .forEach(part -> namesakes.add(new Program.Piece(file, part)));
            if (namesakes.size() > MOST_NAMESAKES) {
                return List.of();
            }
        }
        List<Optional<PartRef>> found = new ArrayList<>(List.of(Optional.of(callee.part())));
        if (namesakes.size() > 1) {
            Binder.at(program.snapshot().site())
                    .bind(
                            program,
                            namesakes,
                            (piece, binding) -> binding.links().stream()
                                    .filter(link -> partOf(link.upper()).equals(Optional.of(callee.part())))
                                    .forEach(link -> found.add(
                                            Optional.ofNullable(link.lower()).flatMap(this::partOf))));
        }
        return found.contains(Optional.<PartRef>empty())
                ? List.of()
                : found.stream().flatMap(Optional::stream).distinct().toList();
    }

    private Optional<PartRef> partOf(Symbol symbol) {
        return Optional.of(symbol)
                .filter(Symbol::hasFragment)
                .flatMap(program::pieceOf)
                .map(piece -> new PartRef(piece.file().path(), piece.part()));
    }

    /** Compiles the parts, and returns the bodies that had not been read before. */
    private Collection<List<Step>> read(List<PartRef> parts) {
        Set<PartRef> wanted =
                parts.stream().filter(it -> !bodies.containsKey(it)).collect(Collectors.toSet());
        PartSelection selection = new PartSelection(program);
        wanted.forEach(selection::add);
        Version version = new Version.Before(program);
        Map<PartRef, List<Step>> found = new HashMap<>();
        Function<List<Code>, Map<PartRef, List<Step>>> reader = files -> {
            SymbolKeys keys = new SymbolKeys(files, version);
            Map<PartRef, List<Step>> steps = new HashMap<>();
            files.forEach(code -> steps.putAll(StepReader.read(code, version, keys, wanted::contains)));
            return steps;
        };
        BatchCompiler.run(program, selection.chosen(), reader, skipped -> {}).forEach(found::putAll);
        bodies.putAll(found);
        return found.values();
    }
}
