package sheets.core.files.text;

import java.util.function.Supplier;

/** Text that puts a deadline on a regex search. A matcher cannot be cancelled, but {@code charAt} can throw. */
public final class DeadlineCharSequence implements CharSequence {
    private static final int READS_PER_CHECK = 1 << 12;

    private final String text;
    private final long deadline;
    private final Supplier<RuntimeException> stop;
    private int reads;

    /** After the deadline (a {@link System#nanoTime} value), reading throws the exception from {@code stop}. */
    public DeadlineCharSequence(String text, long deadline, Supplier<RuntimeException> stop) {
        this.text = text;
        this.deadline = deadline;
        this.stop = stop;
    }

    @Override
    public char charAt(int index) {
        if (++reads % READS_PER_CHECK == 0 && System.nanoTime() - deadline > 0) {
            throw stop.get();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
