package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.ParallelBatchCompiler;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;

/** Compiles chosen parts of many files for a refactoring, through {@link ParallelBatchCompiler}. */
public final class BatchCompiler {

    private BatchCompiler() {}

    /**
     * Returns the reader's result for each batch. The imports and all class heads in the files are compiled too.
     *
     * @param parts the parts to compile, by path
     * @param reader is called for several batches at once, on other threads
     * @param skipped receives each file that cannot be compiled, or that the compiler did not check to its end
     */
    public static <T> List<T> run(
            JavaProgramSnapshot program,
            Map<String, BitSet> parts,
            Function<List<AnalyzedSourceFile>, T> reader,
            Consumer<StubbedSourceFile> skipped) {
        Map<JavaFileInfo, BitSet> files = new LinkedHashMap<>();
        parts.forEach((path, wanted) -> files.put(program.file(path).orElseThrow(), wanted));
        List<T> results = new ArrayList<>();
        ParallelBatchCompiler.run(
                program,
                files,
                ParallelBatchCompiler.Limits.foreground(),
                new Job<>(program, reader, results::add, skipped));
        return results;
    }

    private record Job<T>(
            JavaProgramSnapshot program,
            Function<List<AnalyzedSourceFile>, T> reader,
            Consumer<T> results,
            Consumer<StubbedSourceFile> skipped)
            implements ParallelBatchCompiler.Job {
        @Override
        public StubbedSourceFile stub(JavaFileInfo file, BitSet parts) {
            SplitJavaFile unit = program.unit(file);
            return StubbedSourceFile.of(unit, withHeads(unit, parts));
        }

        @Override
        public Runnable skip(StubbedSourceFile stubbed) {
            return () -> skipped.accept(stubbed);
        }

        /** If javac fails silently, it leaves the later files unchecked too. So the batch is split to find the one file. */
        @Override
        public Runnable compile(List<StubbedSourceFile> stubs, Progress progress) {
            Map.Entry<JavacSession, T> done = once(program, stubs, progress, javac -> {
                var files = stubs.stream().map(it -> new AnalyzedSourceFile(javac, it));
                return Map.entry(javac, reader.apply(files.toList()));
            });
            T result = done.getValue();
            Runnable deliver = () -> results.accept(result);
            if (!done.getKey().wasCutShort()) {
                return deliver;
            }
            int half = stubs.size() / 2;
            List<Runnable> steps = half == 0
                    ? List.of(skip(stubs.get(0)), deliver)
                    : List.of(
                            compile(stubs.subList(0, half), progress),
                            compile(stubs.subList(half, stubs.size()), progress));
            return () -> steps.forEach(Runnable::run);
        }
    }

    /** Compiles files of one source set, and turns a crash of the compiler into a refusal. */
    public static <T> T once(
            JavaProgramSnapshot program, List<StubbedSourceFile> stubs, Function<JavacSession, T> reader) {
        return once(program, stubs, Progress.UNSEEN, reader);
    }

    private static <T> T once(
            JavaProgramSnapshot program,
            List<StubbedSourceFile> stubs,
            Progress progress,
            Function<JavacSession, T> reader) {
        try {
            return JavacSession.run(program, stubs, progress, reader);
        } catch (JavacSession.Crash crash) {
            throw new Refusal(
                    "The compiler failed on " + stubs.get(0).file().path() + " or a file beside it (" + crash.getCause()
                            + "). Nothing was changed. Fix the errors there, and try again.",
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
}
