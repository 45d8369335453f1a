package sheets.java.assist;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
            int part = unit.outline().partAt(offset, false);
            return part != Part.TOP && parts.get(part);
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
                code -> new Explanation(ResolvedNameFinder.in(code), ParameterHintFinder.in(code)),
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
        return byFragment(fragments, InheritanceMarkFinder::new, finder -> {
            List<InheritanceMark> all =
                    finder.search(JavaProgramSnapshot.of(overlay.program().snapshot()));
            return share -> all.stream()
                    .filter(it -> share.has(it.offset()))
                    .map(it -> new InheritanceMark(share.own(it.offset()), it.relation(), it.description(), it.query()))
                    .toList();
        });
    }

    /** @param divide given a file's result, returns a function that takes one fragment's result from it */
    private <F, T> Map<FragmentId, T> byFragment(
            Collection<FragmentId> fragments,
            Function<AnalyzedSourceFile, F> read,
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
            compile(overlay.program(), shares.get(0).unit(), parts, read)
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
