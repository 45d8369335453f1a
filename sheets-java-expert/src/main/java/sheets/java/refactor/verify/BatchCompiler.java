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
import java.util.stream.Stream;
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

    private BatchCompiler() {}

    /**
     * Returns the reader's result for each batch. The imports and all class heads in the files are compiled too.
     *
     * @param parts the parts to compile, by path
     * @param skipped receives each file that cannot be compiled, or that the compiler did not check to its end
     */
    public static <T> List<T> run(
            JavaProgramSnapshot program,
            Map<String, BitSet> parts,
            Function<List<AnalyzedSourceFile>, T> reader,
            Consumer<StubbedSourceFile> skipped) {
        List<T> results = new ArrayList<>();
        Consumer<List<StubbedSourceFile>> compile = stubs -> results.addAll(compile(program, stubs, reader, skipped));
        Map<String, List<StubbedSourceFile>> batches = new LinkedHashMap<>();
        Map<String, Integer> sizes = new HashMap<>();
        parts.forEach((path, wanted) -> {
            JavaFileInfo file = program.file(path).orElseThrow();
            var stubbed = StubbedSourceFile.of(program.unit(file), withHeads(program.unit(file), wanted));
            String set = program.setOf(file).name();
            if (stubbed.isStub()) {
                return;
            } else if (!program.setOf(file).compiles() || path.endsWith("module-info.java")) {
                skipped.accept(stubbed);
            } else if (program.isHidden(file)) {
                compile.accept(List.of(stubbed));
            } else {
                batches.computeIfAbsent(set, any -> new ArrayList<>()).add(stubbed);
                if (sizes.merge(set, stubbed.text().length(), Integer::sum) > JavacSession.BATCH_CHARACTERS) {
                    compile.accept(requireNonNull(batches.remove(set)));
                    sizes.remove(set);
                }
            }
        });
        batches.values().forEach(compile);
        return results;
    }

    /** If javac fails silently, it leaves the later files unchecked too. So the batch is split to find the one file. */
    private static <T> List<T> compile(
            JavaProgramSnapshot program,
            List<StubbedSourceFile> stubs,
            Function<List<AnalyzedSourceFile>, T> reader,
            Consumer<StubbedSourceFile> skipped) {
        Map.Entry<JavacSession, T> done = once(program, stubs, javac -> {
            var files = stubs.stream().map(it -> new AnalyzedSourceFile(javac, it));
            return Map.entry(javac, reader.apply(files.toList()));
        });
        if (done.getKey().wasCutShort() && stubs.size() > 1) {
            int half = stubs.size() / 2;
            return Stream.of(stubs.subList(0, half), stubs.subList(half, stubs.size()))
                    .flatMap(some -> compile(program, some, reader, skipped).stream())
                    .toList();
        } else if (done.getKey().wasCutShort()) {
            skipped.accept(stubs.get(0));
        }
        return List.of(done.getValue());
    }

    /** Compiles files of one source set, and turns a crash of the compiler into a refusal. */
    public static <T> T once(
            JavaProgramSnapshot program, List<StubbedSourceFile> stubs, Function<JavacSession, T> reader) {
        try {
            return JavacSession.run(program, stubs, reader);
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
