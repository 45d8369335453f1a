package sheets.cli;

import java.util.function.LongSupplier;

/**
 * Keeps a long-running process's heap in proportion to its live data. The serial collector of JDK 25 enlarges the heap
 * instead of collecting old objects, until it reaches the maximum, and each batch of the compiler leaves many of those.
 */
final class HeapGrowthLimiter {
    private static final long SLACK_BYTES = 48L << 20;

    private final LongSupplier usedBytes;
    private final Runnable collector;
    private long liveBytes;

    HeapGrowthLimiter() {
        this(() -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(), System::gc);
    }

    HeapGrowthLimiter(LongSupplier usedBytes, Runnable collector) {
        this.usedBytes = usedBytes;
        this.collector = collector;
    }

    /** Collects once the heap has more than doubled, so the pauses stay in proportion to the work that was done. */
    void check() {
        if (usedBytes.getAsLong() > 2 * liveBytes + SLACK_BYTES) {
            collector.run();
            liveBytes = usedBytes.getAsLong();
        }
    }
}
