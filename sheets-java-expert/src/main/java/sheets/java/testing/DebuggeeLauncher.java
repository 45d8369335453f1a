package sheets.java.testing;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.project.JavaFileInfo;
import sheets.java.testing.classes.ClassCache;
import sheets.java.testing.classes.CompiledSet;

/**
 * Compiles the code for a debugger, and runs a test or a program in the background. From its first compilation until it is
 * closed, no test can run, since that might replace the classes.
 */
public final class DebuggeeLauncher implements AutoCloseable {
    private final JavaProgramSnapshot program;
    private final Map<String, String> environment;
    private final TestListener listener;
    private final Map<String, ClassCache> caches = new HashMap<>();
    private Optional<CompletableFuture<Boolean>> running = Optional.empty();
    private @Nullable ClassCacheLock lock;
    private volatile boolean isClosed;

    public DebuggeeLauncher(Snapshot snapshot, Map<String, String> environment, TestListener listener) {
        program = JavaProgramSnapshot.of(snapshot);
        this.environment = environment;
        this.listener = listener;
    }

    public JavaProgramSnapshot program() {
        return program;
    }

    /** Brings the classes of a fragment's source set up to date. */
    public void compileFor(Fragment code) {
        cacheFor(setOf(code));
    }

    /** The compiled classes that the code of a file can use. */
    public List<CompiledSet> classesFor(JavaFileInfo file) {
        SourceSetBuildInfo set =
                program.project().buildInfo(program.setOf(file).name()).orElseThrow();
        return caches.values().stream()
                .filter(it -> it.has(set))
                .findFirst()
                .orElseGet(() -> cacheFor(set))
                .visibleFrom(set);
    }

    /** Starts the test or the program that a fragment is in. */
    public void start(Fragment code, String debugOption) {
        SourceSetBuildInfo set = setOf(code);
        var request = new TestRequest(Optional.empty(), false, false, false, Duration.ofDays(365), environment);
        var run = new SourceSetTestRun(program, set, cacheFor(set), request, listener);
        SourceSetTestRun.Target target = run.targetAt(code);
        running = Optional.of(CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return run.runOnce(
                                target, new TestJvm.Mode(Optional.empty(), 0, List.of(debugOption), () -> isClosed));
                    } catch (IOException failure) {
                        throw JavaTestRunner.cannotUseCache(failure);
                    }
                },
                work -> DaemonThreads.start("sheets-debuggee", work)));
    }

    public boolean isStarted() {
        return running.isPresent();
    }

    public boolean hasEnded() {
        return running.filter(CompletableFuture::isDone).isPresent();
    }

    /** Waits for the end. True if nothing was started. */
    public boolean succeeded() {
        try {
            return running.map(CompletableFuture::join).orElse(true);
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    @Override
    public void close() {
        isClosed = true;
        running.ifPresent(it -> it.exceptionally(stopped -> false).join());
        if (lock != null) {
            lock.unlock();
            lock = null;
        }
    }

    private SourceSetBuildInfo setOf(Fragment code) {
        JavaFileInfo file = program.file(code.place().orElseThrow().file()).orElseThrow();
        return program.project().buildInfo(program.setOf(file).name()).orElseThrow();
    }

    private ClassCache cacheFor(SourceSetBuildInfo set) {
        if (lock == null) {
            lock = ClassCacheLock.take(program.snapshot(), listener);
        }
        return caches.computeIfAbsent(set.name(), any -> {
            try {
                var cache = new ClassCache(program, environment, listener);
                cache.update(List.of(set), listener::output);
                return cache;
            } catch (IOException failure) {
                throw JavaTestRunner.cannotUseCache(failure);
            }
        });
    }
}
