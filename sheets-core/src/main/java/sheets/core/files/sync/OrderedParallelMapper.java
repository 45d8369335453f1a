package sheets.core.files.sync;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.concurrent.FutureFailures;

/** Runs tasks in parallel and returns their results in order. It limits how far it works ahead of the consumer. */
final class OrderedParallelMapper<T, R> implements AutoCloseable {
    private static final int AHEAD = 256;
    private static final long BYTES_AHEAD = 3 << 20;

    private final Iterator<T> inputs;
    private final Function<T, R> task;
    private final ToLongFunction<T> bytesOf;
    private final Deque<Long> sizes = new ArrayDeque<>();
    private long bytesAhead;
    private final Deque<CompletableFuture<R>> running = new ArrayDeque<>();
    private final ExecutorService workers = Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(), DaemonThreads.named("sheets-reader"));

    /** @param bytesOf estimates the memory that an input needs */
    OrderedParallelMapper(List<T> inputs, ToLongFunction<T> bytesOf, Function<T, R> task) {
        this.bytesOf = bytesOf;
        this.inputs = inputs.iterator();
        this.task = task;
    }

    static <T, R> Stream<R> all(List<T> inputs, Function<T, R> task) {
        try (OrderedParallelMapper<T, R> results = new OrderedParallelMapper<>(inputs, any -> 0, task)) {
            return Stream.generate(results::next).limit(inputs.size()).toList().stream();
        }
    }

    R next() {
        while (running.size() < AHEAD && bytesAhead < BYTES_AHEAD && inputs.hasNext()) {
            T input = inputs.next();
            sizes.add(bytesOf.applyAsLong(input));
            bytesAhead += sizes.getLast();
            running.add(CompletableFuture.supplyAsync(() -> task.apply(input), workers));
        }
        bytesAhead -= sizes.remove();
        try {
            return running.remove().join();
        } catch (CompletionException failure) {
            throw FutureFailures.unwrap(failure);
        }
    }

    /** Cancels the tasks that have not started. It interrupts none, since an interrupt would close the store. */
    @Override
    public void close() {
        running.forEach(result -> result.cancel(false));
        workers.shutdown();
    }
}
