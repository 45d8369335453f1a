package sheets.java.bind.javac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.java.JavaSandbox;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;

class ParallelBatchCompilerTest {
    /** Each file has the size 4. */
    private static final int FILES = 8;

    private final List<List<String>> delivered = new ArrayList<>();
    private final List<String> progress = new ArrayList<>();
    private JavaSandbox sandbox;

    @BeforeEach
    void writeFiles(@TempDir Path root) {
        sandbox = new JavaSandbox(root);
        for (int file = 0; file < FILES; file++) {
            sandbox.write("C" + file + ".java", "class C" + file + " {}");
        }
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    @Test
    void twoThreadsCompileAtOnceAndTheResultsArriveInOrder() {
        var secondIsDone = new CompletableFuture<Boolean>();
        run(new ParallelBatchCompiler.Limits(2, 8, 100), first -> {
            if (first.equals("C0")) {
                secondIsDone.orTimeout(30, TimeUnit.SECONDS).join();
            }
            secondIsDone.complete(true);
        });
        assertThat(delivered).containsExactly(List.of("C0", "C1", "C2", "C3"), List.of("C4", "C5", "C6", "C7"));
        assertThat(progress).containsExactly("4 of 8", "8 of 8");
    }

    @Test
    void smallWorkIsNotDivided() {
        run(new ParallelBatchCompiler.Limits(4, 20, 100), first -> {});
        assertThat(delivered).hasSize(1);
    }

    @Test
    void largeWorkHasTheSameNumberOfBatchesForEachThread() {
        run(new ParallelBatchCompiler.Limits(2, 1, 12), first -> {});
        assertThat(delivered).extracting(List::size).containsExactly(2, 2, 2, 2);
    }

    @Test
    void aFailureIsThrownOnlyWhenNoBatchIsRunning() {
        var secondHasStarted = new CompletableFuture<Boolean>();
        var running = new AtomicInteger();
        assertThatThrownBy(() -> run(new ParallelBatchCompiler.Limits(2, 8, 100), first -> {
                    if (first.equals("C0")) {
                        secondHasStarted.orTimeout(30, TimeUnit.SECONDS).join();
                        throw new IllegalStateException("broken");
                    }
                    running.incrementAndGet();
                    secondHasStarted.complete(true);
                    new CompletableFuture<Boolean>()
                            .completeOnTimeout(true, 100, TimeUnit.MILLISECONDS)
                            .join();
                    running.decrementAndGet();
                }))
                .hasMessage("broken");
        assertThat(running).hasValue(0);
        assertThat(delivered).isEmpty();
    }

    /** @param compiler receives the name of each batch's first class */
    private void run(ParallelBatchCompiler.Limits limits, Consumer<String> compiler) {
        try (Snapshot snapshot =
                sandbox.synced().snapshot(() -> false).reportingTo((done, all) -> progress.add(done + " of " + all))) {
            var program = JavaProgramSnapshot.of(snapshot);
            Map<JavaFileInfo, BitSet> parts = new LinkedHashMap<>();
            program.files().forEach(file -> parts.put(file, BitSet.valueOf(new long[] {1})));
            ParallelBatchCompiler.run(program, parts, limits, new ParallelBatchCompiler.Job() {
                @Override
                public StubbedSourceFile stub(JavaFileInfo file, BitSet wanted) {
                    return StubbedSourceFile.of(program.unit(file), wanted);
                }

                @Override
                public Runnable compile(List<StubbedSourceFile> stubs, Progress ofBatch) {
                    List<String> names =
                            stubs.stream().map(it -> it.file().types().get(0)).toList();
                    compiler.accept(names.get(0));
                    return () -> delivered.add(names);
                }

                @Override
                public Runnable skip(StubbedSourceFile stubbed) {
                    throw new AssertionError(stubbed.file().path());
                }
            });
        }
    }
}
