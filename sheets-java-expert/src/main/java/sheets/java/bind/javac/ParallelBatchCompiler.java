package sheets.java.bind.javac;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.concurrent.FutureFailures;
import sheets.core.model.Progress;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;

/**
 * Compiles parts of many files in batches, several at a time. Only the running batches hold syntax trees. The batches
 * depend only on the request and the {@link Limits}, and their results arrive in order on the caller's thread.
 */
public final class ParallelBatchCompiler {
    /** The heap for one batch of the largest size, with its stubs and its results. */
    private static final long BYTES_FOR_A_BATCH = 400L << 20;

    /** Every batch reads the stubs again, so more threads than this mostly repeat each other's work. */
    private static final int MOST_THREADS = 4;

    /** A file's header and stubs cost about as much as this many parts. */
    private static final int PARTS_FOR_A_FILE = 3;

    private final JavaProgramSnapshot program;
    private final Job job;
    private final int filesInAll;

    /** Annotation processors such as Lombok keep state in static fields, so their batches take turns. */
    private final Object processors = new Object();

    private int filesDone;
    private volatile boolean stopped;

    /**
     * How to divide the work. Sizes count parts.
     *
     * @param smallest work is not divided into smaller batches just to use another thread
     */
    public record Limits(int threads, int smallest, int largest) {
        /** For work that nobody waits for. It needs little memory, and loses little when it is cancelled. */
        public static final Limits BACKGROUND = new Limits(1, 3_000, 3_000);

        /** As many threads as the cores and the heap allow. */
        public static Limits foreground() {
            Runtime runtime = Runtime.getRuntime();
            long threads = Math.min(runtime.availableProcessors(), runtime.maxMemory() / BYTES_FOR_A_BATCH);
            return new Limits((int) Math.max(1, Math.min(MOST_THREADS, threads)), 1_000, 10_000);
        }
    }

    /** The work on one request. Its methods run on several threads, and return what to do on the caller's thread. */
    public interface Job {
        /** The text to compile. A file is left out if this is a pure stub. */
        StubbedSourceFile stub(JavaFileInfo file, BitSet parts);

        /** Compiles files of one source set. */
        Runnable compile(List<StubbedSourceFile> stubs, Progress progress);

        /** Handles a file that the compiler cannot be given. */
        Runnable skip(StubbedSourceFile stubbed);
    }

    record Batch(SourceSet set, Map<JavaFileInfo, BitSet> files) {
        int size() {
            return files.values().stream()
                    .mapToInt(ParallelBatchCompiler::sizeOf)
                    .sum();
        }
    }

    private ParallelBatchCompiler(JavaProgramSnapshot program, Job job, int filesInAll) {
        this.program = program;
        this.job = job;
        this.filesInAll = filesInAll;
    }

    /** Returns or throws only when no batch is running, so the caller may then close the snapshot. */
    public static void run(JavaProgramSnapshot program, Map<JavaFileInfo, BitSet> parts, Limits limits, Job job) {
        List<Batch> batches = divide(program, parts, limits);
        var work = new ParallelBatchCompiler(program, job, parts.size());
        if (batches.size() > 1 && limits.threads() > 1) {
            work.runTogether(batches, limits);
        } else {
            batches.forEach(batch -> work.compile(batch).forEach(Runnable::run));
        }
    }

    /** Cuts each source set into batches of equal size, so that the threads finish at about the same time. */
    static List<Batch> divide(JavaProgramSnapshot program, Map<JavaFileInfo, BitSet> parts, Limits limits) {
        Map<String, Batch> sets = new LinkedHashMap<>();
        parts.forEach((file, wanted) -> {
            SourceSet set = program.setOf(file);
            sets.computeIfAbsent(set.name(), any -> new Batch(set, new LinkedHashMap<>()))
                    .files()
                    .put(file, wanted);
        });
        long total = sets.values().stream().mapToLong(Batch::size).sum();
        long threads = Math.max(1, Math.min(limits.threads(), total / limits.smallest()));
        long rounds = (total - 1) / (threads * limits.largest()) + 1;
        List<Batch> batches = new ArrayList<>();
        for (Batch set : sets.values()) {
            long size = set.size();
            long share = Math.round((double) size * threads * rounds / total);
            long count = Math.max(share, (size - 1) / limits.largest() + 1);
            long placed = 0;
            long last = -1;
            for (Map.Entry<JavaFileInfo, BitSet> file : set.files().entrySet()) {
                if (placed * count / size > last) {
                    last = placed * count / size;
                    batches.add(new Batch(set.set(), new LinkedHashMap<>()));
                }
                batches.get(batches.size() - 1).files().put(file.getKey(), file.getValue());
                placed += sizeOf(file.getValue());
            }
        }
        return batches;
    }

    private static int sizeOf(BitSet parts) {
        return parts.cardinality() + PARTS_FOR_A_FILE;
    }

    private void runTogether(List<Batch> batches, Limits limits) {
        ExecutorService threads = Executors.newFixedThreadPool(limits.threads(), DaemonThreads.named("sheets-batch"));
        Deque<CompletableFuture<List<Runnable>>> started = new ArrayDeque<>();
        try {
            int next = 0;
            // The size of the batches that are started and not yet delivered, whose results take memory.
            int ahead = 0;
            for (Batch batch : batches) {
                for (; next < batches.size() && ahead <= limits.threads() * limits.largest(); next++) {
                    Batch later = batches.get(next);
                    started.add(CompletableFuture.supplyAsync(() -> compile(later), threads));
                    ahead += later.size();
                }
                resultOf(started.remove()).forEach(Runnable::run);
                ahead -= batch.size();
            }
        } finally {
            stopped = true;
            threads.shutdown();
            started.forEach(batch -> batch.exceptionally(ignored -> List.of()).join());
        }
    }

    private static List<Runnable> resultOf(CompletableFuture<List<Runnable>> batch) {
        try {
            return batch.join();
        } catch (CompletionException failure) {
            throw FutureFailures.unwrap(failure);
        }
    }

    private List<Runnable> compile(Batch batch) {
        List<Runnable> results = new ArrayList<>();
        List<StubbedSourceFile> together = new ArrayList<>();
        int characters = 0;
        for (Map.Entry<JavaFileInfo, BitSet> next : batch.files().entrySet()) {
            if (stopped || program.snapshot().isAbandoned()) {
                throw new CancellationException();
            }
            JavaFileInfo file = next.getKey();
            StubbedSourceFile stubbed = job.stub(file, next.getValue());
            if (stubbed.isStub()) {
                advance(1);
            } else if (!batch.set().compiles() || file.path().endsWith("module-info.java")) {
                results.add(job.skip(stubbed));
                advance(1);
            } else if (program.isHidden(file)) {
                results.add(compile(batch.set(), List.of(stubbed)));
            } else {
                together.add(stubbed);
                characters += stubbed.text().length();
            }
            if (characters > JavacSession.BATCH_CHARACTERS) {
                results.add(compile(batch.set(), together));
                together = new ArrayList<>();
                characters = 0;
            }
        }
        if (!together.isEmpty()) {
            results.add(compile(batch.set(), together));
        }
        return results;
    }

    private Runnable compile(SourceSet set, List<StubbedSourceFile> stubs) {
        var progress = new BatchProgress();
        Runnable result;
        if (set.processorPath().isEmpty()) {
            result = job.compile(stubs, progress);
        } else {
            synchronized (processors) {
                result = job.compile(stubs, progress);
            }
        }
        progress.report(stubs.size(), stubs.size());
        return result;
    }

    private synchronized void advance(int files) {
        filesDone += files;
        program.snapshot().progress().report(filesDone, filesInAll);
    }

    /** Adds one batch's progress to the whole. It never goes back, though a batch may be compiled again. */
    private final class BatchProgress implements Progress {
        private int reported;

        @Override
        public void report(int done, int inBatch) {
            if (done > reported) {
                advance(done - reported);
                reported = done;
            }
        }
    }
}
