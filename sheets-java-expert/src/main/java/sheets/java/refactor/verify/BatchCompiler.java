package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.model.Refusal;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;

/** Compiles chosen parts of many files, in as few runs of the compiler as their source sets and their size allow. */
public final class BatchCompiler {
    /** Limits a batch, which holds all its trees in memory. */
    private static final int BATCH_CHARACTERS = 3_000_000;

    private BatchCompiler() {}

    /**
     * Returns the reader's result for each batch. The imports and all class heads in the files are compiled too.
     *
     * @param parts the parts to compile, by path
     * @param skipped receives each file that cannot be compiled
     */
    public static <T> List<T> run(
            JavaProgramSnapshot program,
            Map<String, BitSet> parts,
            Function<List<AnalyzedSourceFile>, T> reader,
            Consumer<StubbedSourceFile> skipped) {
        List<T> results = new ArrayList<>();
        Consumer<List<StubbedSourceFile>> compile = skeletons -> results.add(once(
                program,
                skeletons,
                compilation -> reader.apply(skeletons.stream()
                        .map(it -> new AnalyzedSourceFile(compilation, it))
                        .toList())));
        Map<String, List<StubbedSourceFile>> batches = new LinkedHashMap<>();
        Map<String, Integer> sizes = new HashMap<>();
        parts.forEach((path, wanted) -> {
            JavaFileInfo file = program.file(path).orElseThrow();
            StubbedSourceFile skeleton =
                    StubbedSourceFile.of(program.unit(file), withHeads(program.unit(file), wanted));
            String set = program.setOf(file).name();
            if (skeleton.isStub()) {
                return;
            } else if (!program.setOf(file).compiles() || path.endsWith("module-info.java")) {
                skipped.accept(skeleton);
            } else if (isHidden(program, file)) {
                compile.accept(List.of(skeleton));
            } else {
                batches.computeIfAbsent(set, any -> new ArrayList<>()).add(skeleton);
                if (sizes.merge(set, skeleton.text().length(), Integer::sum) > BATCH_CHARACTERS) {
                    compile.accept(requireNonNull(batches.remove(set)));
                    sizes.remove(set);
                }
            }
        });
        batches.values().forEach(compile);
        return results;
    }

    /** Compiles files of one source set, and turns a crash of the compiler into a refusal. */
    public static <T> T once(
            JavaProgramSnapshot program, List<StubbedSourceFile> skeletons, Function<JavacSession, T> reader) {
        try {
            return JavacSession.run(program, skeletons, reader);
        } catch (JavacSession.Crash crash) {
            throw new Refusal(
                    "The compiler failed on " + skeletons.get(0).file().path() + " or a file beside it ("
                            + crash.getCause() + "). Nothing was changed. Fix the errors there, and try again.",
                    crash);
        }
    }

    private static BitSet withHeads(SplitJavaFile unit, BitSet wanted) {
        BitSet all = wanted.get(0, unit.parts().size());
        for (int part = 0; part < unit.parts().size(); part++) {
            if (unit.is(part, JavaFragmentKinds.HEADER) || unit.is(part, JavaFragmentKinds.TYPE)) {
                all.set(part);
            }
        }
        return all;
    }

    /** Whether another file declares one of its classes first. The two cannot be compiled together. */
    private static boolean isHidden(JavaProgramSnapshot program, JavaFileInfo file) {
        Map<String, JavaFileInfo> types =
                program.typesFor(program.setOf(file)).getOrDefault(file.packageName(), Map.of());
        return file.types().stream().anyMatch(type -> !file.equals(types.get(type)));
    }
}
