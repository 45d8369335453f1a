package sheets.java.bind.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import javax.annotation.processing.Processor;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.java.bind.source.StubbedSourceFile;

/** Runs a new javac, and stops it after the wanted files. Otherwise it would analyse every stub that it has read. */
final class SingleUseJavacRun<T> implements TaskListener {

    private final CompilationRequest request;
    private final StubbedJavacTask javac;
    private final Set<StubbedSourceFile> wanted;
    private final Function<JavacSession, T> reader;
    private final Set<StubbedSourceFile> counted = new HashSet<>();
    private final Set<StubbedSourceFile> analysed = new HashSet<>();
    private int classesLeft;
    private boolean allAnalysed;
    private boolean over;
    private boolean stopped;
    private @Nullable T answer;
    private @Nullable RuntimeException ownFailure;

    private SingleUseJavacRun(CompilationRequest request, StubbedJavacTask javac, Function<JavacSession, T> reader) {
        this.request = request;
        this.javac = javac;
        this.reader = reader;
        wanted = new HashSet<>(request.wanted());
    }

    static <T> T run(
            CompilationRequest asked,
            List<StubbedSourceFile> extra,
            List<Processor> processors,
            boolean lazy,
            Function<JavacSession, T> reader) {
        var request = new CompilationRequest(
                asked.program(), asked.set(), asked.wanted(), CompilationRequest.Purpose.BATCH, asked.progress());
        JavacResourcePool pool = request.pool();
        JavacResourcePool.Libraries libraries = pool.borrow(request.program(), request.set());
        try {
            var javac = new StubbedJavacTask(request, libraries, extra, processors, lazy);
            return new SingleUseJavacRun<>(request, javac, reader).await();
        } catch (IllegalArgumentException badOption) {
            throw new JavacSession.Crash(badOption);
        } finally {
            pool.giveBack(libraries);
        }
    }

    private T await() {
        javac.task().addTaskListener(this);
        Throwable crash = null;
        try {
            javac.task().call();
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            crash = thrown;
        }
        for (Throwable cause = crash; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError error) {
                throw error;
            }
        }
        if (ownFailure != null) {
            throw ownFailure;
        } else if (answer == null || (crash != null && !stopped)) {
            throw new JavacSession.Crash(crash == null ? new IllegalStateException("The compiler gave up") : crash);
        }
        return answer;
    }

    @Override
    public void started(TaskEvent event) {
        if (!over && request.program().snapshot().isAbandoned()) {
            over = true;
            ownFailure = new CancellationException();
            throw ownFailure;
        } else if (!over && allAnalysed) {
            callReader();
            stopped = true;
            throw new CancellationException();
        }
    }

    @Override
    public void finished(TaskEvent event) {
        StubbedSourceFile source = javac.sources().stubbedSourceOf(event.getSourceFile());
        if (over) {
            return;
        } else if (event.getKind() == TaskEvent.Kind.PARSE && source != null && wanted.contains(source)) {
            if (counted.add(source)) {
                classesLeft += (int) event.getCompilationUnit().getTypeDecls().stream()
                        .filter(ClassTree.class::isInstance)
                        .count();
                classesLeft += source.file().path().endsWith("package-info.java") ? 1 : 0;
            }
        } else if (event.getKind() == TaskEvent.Kind.ANALYZE && source != null && wanted.contains(source)) {
            analysed.add(source);
            int done = classesLeft == 1 ? wanted.size() : Math.min(analysed.size(), wanted.size() - 1);
            request.progress().report(done, wanted.size());
            // This event comes from a finally block, so stopping here would hide a failure of the analysis.
            allAnalysed = --classesLeft == 0;
        } else if (event.getKind() == TaskEvent.Kind.COMPILATION && javac.hasParsedAllWanted()) {
            callReader();
        }
    }

    private void callReader() {
        over = true;
        try {
            answer = reader.apply(new JavacSession(request, javac));
        } catch (Refusal | CancellationException meant) {
            ownFailure = meant;
        }
    }
}
