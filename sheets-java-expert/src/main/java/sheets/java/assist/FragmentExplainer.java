package sheets.java.assist;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import sheets.core.expert.Assistant.Explanation;
import sheets.core.expert.Assistant.InheritanceMark;
import sheets.core.expert.Assistant.Name;
import sheets.core.expert.Assistant.ParameterHint;
import sheets.core.expert.Part;
import sheets.core.model.FragmentId;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;

/** Compiles some fragments, one file at a time, and gives each its names, hints and marks with its own offsets. */
record FragmentExplainer(DraftOverlay overlay) {

    /** One fragment's parts in its file. */
    private record Share(FragmentId id, SplitJavaFile unit, BitSet parts, FileTextWithDrafts text) {
        boolean has(int offset) {
            // Finding the part is slow, and most offsets are far from a member.
            if (parts.cardinality() == 1) {
                Part only = unit.part(parts.nextSetBit(0));
                if (offset < only.start() || offset >= only.end()) {
                    return false;
                }
            }
            int part = unit.outline().partAt(offset, false);
            // An unfinished member's part runs on into the next fragment.
            return part != Part.TOP
                    && parts.get(part)
                    && text.caretAt(offset + 1).fragment().equals(id);
        }

        int own(int offset) {
            return text.within(id, offset);
        }
    }

    List<Name> namesOfFile(String path) {
        SplitJavaFile unit = overlay.unit(path);
        var all = new BitSet();
        all.set(0, unit.parts().size());
        return compile(overlay.program(), unit, all, ResolvedNameFinder::in).orElse(List.of());
    }

    Map<FragmentId, Explanation> explanations(Collection<FragmentId> fragments) {
        return byFragment(
                fragments,
                (unit, parts) -> compile(
                        overlay.program(),
                        unit,
                        parts,
                        code -> new Explanation(ResolvedNameFinder.in(code), ParameterHintFinder.in(code))),
                whole -> share -> new Explanation(
                        whole.names().stream()
                                .filter(it -> share.has(it.start()))
                                .map(it -> new Name(
                                        share.own(it.start()),
                                        share.own(it.start()) + it.end() - it.start(),
                                        it.kind(),
                                        it.traits(),
                                        it.symbol()))
                                .toList(),
                        whole.parameterHints().stream()
                                .filter(it -> share.has(it.offset()))
                                .map(it -> new ParameterHint(share.own(it.offset()), it.name()))
                                .toList()));
    }

    Map<FragmentId, List<InheritanceMark>> inheritanceMarks(Collection<FragmentId> fragments) {
        return byFragment(fragments, this::markFinderFor, finder -> {
            List<InheritanceMark> all =
                    finder.search(JavaProgramSnapshot.of(overlay.program().snapshot()));
            return share -> all.stream()
                    .filter(it -> share.has(it.offset()))
                    .map(it -> new InheritanceMark(share.own(it.offset()), it.relation(), it.description(), it.query()))
                    .toList();
        });
    }

    /** Only a body that declares a class can have a mark in it, so the others are not compiled. */
    private Optional<InheritanceMarkFinder> markFinderFor(SplitJavaFile unit, BitSet parts) {
        var compiled = new BitSet();
        parts.stream()
                .filter(part -> part == parts.nextSetBit(0) || unit.declaresClass(part))
                .forEach(compiled::set);
        return compile(overlay.program(), unit, compiled, code -> new InheritanceMarkFinder(code, parts));
    }

    /** @param divide given a file's result, returns a function that takes one fragment's result from it */
    private <F, T> Map<FragmentId, T> byFragment(
            Collection<FragmentId> fragments,
            BiFunction<SplitJavaFile, BitSet, Optional<F>> read,
            Function<F, Function<Share, T>> divide) {
        Map<String, List<Share>> byFile = new LinkedHashMap<>();
        for (FragmentId id : fragments) {
            overlay.pathOf(id).ifPresent(path -> {
                SplitJavaFile unit = overlay.unit(path);
                FileTextWithDrafts text = overlay.drafted(path);
                byFile.computeIfAbsent(path, any -> new ArrayList<>())
                        .add(new Share(id, unit, text.partsOf(id, unit), text));
            });
        }
        Map<FragmentId, T> results = new HashMap<>();
        for (List<Share> shares : byFile.values()) {
            overlay.program().snapshot().throwIfAbandoned();
            var parts = new BitSet();
            shares.forEach(share -> parts.or(share.parts()));
            read.apply(shares.get(0).unit(), parts)
                    .map(divide)
                    .ifPresent(take -> shares.forEach(share -> results.put(share.id(), take.apply(share))));
        }
        return results;
    }

    /** Empty if there are no parts, or if half-typed code crashes the compiler. */
    static <T> Optional<T> compile(
            JavaProgramSnapshot program, SplitJavaFile unit, BitSet parts, Function<AnalyzedSourceFile, T> read) {
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        var stubbed = StubbedSourceFile.withAllImports(unit, parts);
        try {
            return Optional.of(JavacSession.checkEdited(
                    program, stubbed, javac -> read.apply(new AnalyzedSourceFile(javac, stubbed))));
        } catch (JavacSession.Crash halfTyped) {
            return Optional.empty();
        }
    }
}
