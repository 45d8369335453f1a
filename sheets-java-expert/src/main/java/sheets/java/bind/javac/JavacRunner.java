package sheets.java.bind.javac;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.annotation.processing.Processor;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.concurrent.FutureFailures;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.LombokFileFinder;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.SourceSet;

/** Chooses the compiler for a request, and runs it with the annotation processors if they work. */
final class JavacRunner {

    /** Generated code and long chains of calls overflow an ordinary stack. */
    private static final long STACK_BYTES = 64L << 20;

    private static final Executor THREADS =
            Executors.newCachedThreadPool(DaemonThreads.named("sheets-javac", STACK_BYTES));

    private JavacRunner() {}

    static <T> T run(CompilationRequest request, Function<JavacSession, T> reader) {
        FutureTask<T> job = new FutureTask<>(() -> withOrWithoutProcessors(request, reader));
        THREADS.execute(job);
        try {
            return job.get();
        } catch (ExecutionException failure) {
            throw FutureFailures.unwrap(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static <T> T withOrWithoutProcessors(CompilationRequest request, Function<JavacSession, T> reader) {
        SourceSet set = request.set();
        Set<List<Path>> unfit = request.pool().unfitProcessors();
        if (set.processorPath().isEmpty() || unfit.contains(set.processorPath())) {
            return inRunningCompiler(request, false, reader).orElseGet(() -> once(request, List.of(), false, reader));
        }
        try {
            return withProcessors(request, reader);
        } catch (JavacSession.Crash | ServiceConfigurationError | LinkageError crash) {
            T answer = once(request, List.of(), false, reader);
            Throwable cause = crash;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            if (cause instanceof LinkageError || cause instanceof ReflectiveOperationException) {
                unfit.add(set.processorPath());
            }
            String failure = "An annotation processor failed on Java "
                    + Runtime.version().feature() + " ("
                    + cause.getClass().getSimpleName() + "), so the code it adds is unknown."
                    + " Start Sheets again to have it use the build's own JDK, or update the processor.";
            request.program().snapshot().site().tellOnce(failure);
            return answer;
        }
    }

    /** Lombok processes only the files passed to the compiler, so this compiles again if more of them are needed. */
    private static <T> T withProcessors(CompilationRequest request, Function<JavacSession, T> reader) {
        JavaProgramSnapshot program = request.program();
        Set<String> behind = new TreeSet<>();
        Function<JavacSession, Optional<T>> unlessMissed = javac -> {
            // Call the reader first, since it may make the compiler load more files.
            T result = reader.apply(javac);
            List<String> missed = javac.unprocessedLombokFiles();
            behind.addAll(missed);
            return missed.isEmpty() ? Optional.of(result) : Optional.empty();
        };
        Optional<T> answer = inRunningCompiler(request, true, unlessMissed).flatMap(Function.identity());
        if (answer.isEmpty() && request.set().usesLombok()) {
            behind.addAll(LombokFileFinder.reachableFrom(request.wanted(), program, request.set()));
        }
        Set<String> paths =
                request.wanted().stream().map(each -> each.file().path()).collect(Collectors.toSet());
        while (answer.isEmpty()) {
            List<StubbedSourceFile> extra = behind.stream()
                    .filter(path -> !paths.contains(path))
                    .flatMap(path -> program.file(path).stream())
                    .map(program::interfaceOf)
                    .toList();
            answer = once(request, extra, true, unlessMissed);
        }
        return answer.get();
    }

    private static <T> Optional<T> inRunningCompiler(
            CompilationRequest request, boolean processed, Function<JavacSession, T> reader) {
        return SourceSetResidentCompiler.canServe(request)
                ? request.pool().residents().reuse(request, processed, reader)
                : Optional.empty();
    }

    private static <T> T once(
            CompilationRequest request,
            List<StubbedSourceFile> extra,
            boolean processed,
            Function<JavacSession, T> reader) {
        Supplier<List<Processor>> processors =
                () -> processed ? request.pool().processorsFor(request.set()) : List.of();
        Optional<T> answer = request.purpose() != CompilationRequest.Purpose.SMALL_BATCH
                        && SourceSetResidentCompiler.canServe(request)
                ? request.pool().residents().startAnother(request, extra, processors.get(), reader)
                : Optional.empty();
        if (answer.isEmpty() && request.pool().usesInternals()) {
            try {
                return SingleUseJavacRun.run(request, extra, processors.get(), true, reader);
            } catch (JavacSession.Crash crash) {
                // The cause may be that this javac's internals differ. Its public API does not depend on them.
                request.pool().noteFailureOfInternals(crash);
            }
        }
        return answer.orElseGet(() -> SingleUseJavacRun.run(request, extra, processors.get(), false, reader));
    }
}
