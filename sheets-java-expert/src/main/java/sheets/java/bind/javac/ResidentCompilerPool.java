package sheets.java.bind.javac;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.annotation.processing.Processor;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.java.bind.source.StubbedSourceFile;

/**
 * A project's running compilers. Each request has one to itself, so completion never waits for error checking: if every
 * suitable compiler is busy, another is started. Thread-safe.
 */
final class ResidentCompilerPool {

    private static final int MOST_IDLE = 4;

    private final JavacResourcePool resources;

    /** The most recently used is first. */
    private final Deque<SourceSetResidentCompiler> idle = new ArrayDeque<>();

    private final AtomicInteger started = new AtomicInteger();

    ResidentCompilerPool(JavacResourcePool resources) {
        this.resources = resources;
    }

    int started() {
        return started.get();
    }

    /** Empty if no idle compiler suits the request, or if it failed. */
    <T> Optional<T> reuse(CompilationRequest request, boolean processed, Function<JavacSession, T> reader) {
        long fingerprint = JavacResourcePool.fingerprint(request.program(), request.set());
        SourceSetResidentCompiler found = null;
        Optional<List<StubbedSourceFile>> changed = Optional.empty();
        synchronized (this) {
            for (var each = idle.iterator(); changed.isEmpty() && each.hasNext(); ) {
                found = each.next();
                changed = found.updateFor(request, processed, fingerprint);
            }
            if (found == null || changed.isEmpty()) {
                return Optional.empty();
            }
            idle.remove(found);
        }
        SourceSetResidentCompiler compiler = found;
        List<StubbedSourceFile> files = changed.get();
        return answer(request, compiler.libraries(), reader, () -> compiler.update(request, files) ? compiler : null);
    }

    /** Empty if the new compiler failed. */
    <T> Optional<T> startAnother(
            CompilationRequest request,
            List<StubbedSourceFile> extra,
            List<Processor> processors,
            Function<JavacSession, T> reader) {
        started.incrementAndGet();
        JavacResourcePool.Libraries libraries = resources.borrow(request.program(), request.set());
        return answer(
                request, libraries, reader, () -> new SourceSetResidentCompiler(request, libraries, extra, processors));
    }

    private <T> Optional<T> answer(
            CompilationRequest request,
            JavacResourcePool.Libraries libraries,
            Function<JavacSession, T> reader,
            Supplier<@Nullable SourceSetResidentCompiler> prepare) {
        boolean kept = false;
        try {
            SourceSetResidentCompiler compiler = prepare.get();
            if (compiler == null) {
                return Optional.empty();
            }
            JavacSession session = compiler.analyse(request);
            Optional<T> answer;
            try {
                answer = Optional.of(reader.apply(session));
            } catch (CancellationException unwanted) {
                // The compiler has finished, so it is still of use.
                answer = Optional.empty();
            }
            compiler.finish(request, session);
            kept = compiler.isWorthKeeping();
            if (kept) {
                keep(compiler);
            }
            return Optional.of(answer.orElseThrow(CancellationException::new));
        } catch (Refusal | CancellationException meant) {
            throw meant;
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError crash) {
            // Half-typed code can crash javac. A one-off compilation then gives as much of the answer as it can.
            resources.noteFailureOfInternals(crash);
            return Optional.empty();
        } finally {
            if (!kept) {
                resources.giveBack(libraries);
            }
        }
    }

    private synchronized void keep(SourceSetResidentCompiler compiler) {
        idle.addFirst(compiler);
        if (idle.size() > MOST_IDLE) {
            resources.giveBack(idle.removeLast().libraries());
        }
    }

    synchronized void clear() {
        idle.forEach(compiler -> resources.giveBack(compiler.libraries()));
        idle.clear();
    }
}
