package sheets.core.sync;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs tasks on every core and hands over the results in order, never working far ahead of the taker. */
final class InOrder<T, R> implements AutoCloseable {
    private static final int AHEAD = 256;

    private final Iterator<T> inputs;
    private final Function<T, R> task;
    private final Deque<CompletableFuture<R>> running = new ArrayDeque<>();
    private final ExecutorService workers =
            Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
                Thread worker = new Thread(work, "sheets-reader");
                worker.setDaemon(true);
                return worker;
            });

    InOrder(List<T> inputs, Function<T, R> task) {
        this.inputs = inputs.iterator();
        this.task = task;
    }

    static <T, R> Stream<R> all(List<T> inputs, Function<T, R> task) {
        try (InOrder<T, R> results = new InOrder<>(inputs, task)) {
            return Stream.generate(results::next).limit(inputs.size()).toList().stream();
        }
    }

    R next() {
        while (running.size() < AHEAD && inputs.hasNext()) {
            T input = inputs.next();
            running.add(CompletableFuture.supplyAsync(() -> task.apply(input), workers));
        }
        try {
            return running.remove().join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** Drops what has not started, and interrupts nothing: the workers read the store. */
    @Override
    public void close() {
        running.forEach(result -> result.cancel(false));
        workers.shutdown();
    }
}
