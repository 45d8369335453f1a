package sheets.java.agent;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Notes which methods run. Each instrumented method starts with a call of {@link #hit}, and each class has a probe too,
 * which is hit when it is loaded.
 *
 * <p>Some code runs once and leaves a result that later tests use, such as a static initializer. It is wrapped in {@link
 * #enterShared} and {@link #leaveShared}, and all that runs meanwhile is also marked as shared.
 */
public final class Probes {
    private static final byte OWN = 1;
    private static final byte SHARED = 2;
    private static final byte[] STATE = new byte[ClassSwapper.probeCount];
    private static final boolean[][] LINES = new boolean[ClassSwapper.probeCount][];
    private static final StringBuilder OWN_HITS = new StringBuilder();
    private static final StringBuilder SHARED_HITS = new StringBuilder();
    private static int[] toReset = new int[1_024];
    private static int resets;
    private static int sharedDepth;
    private static byte wanted = OWN;

    private Probes() {}

    public static void hit(int probe) {
        if ((STATE[probe] & wanted) != wanted) {
            note(probe, wanted);
        }
    }

    /** Notes that a line has run. Only a run for line coverage calls it. */
    public static void line(int classProbe, int line, int lastLine) {
        boolean[] lines = LINES[classProbe];
        (lines == null ? linesOf(classProbe, lastLine) : lines)[line] = true;
    }

    private static synchronized boolean[] linesOf(int classProbe, int lastLine) {
        if (LINES[classProbe] == null) {
            LINES[classProbe] = new boolean[lastLine + 1];
        }
        return LINES[classProbe];
    }

    static synchronized void reportLines(EventLog log) {
        for (int probe = 0; probe < LINES.length; probe++) {
            boolean[] lines = LINES[probe];
            if (lines != null) {
                log.write(
                        "LINES",
                        probe,
                        IntStream.range(0, lines.length)
                                .filter(line -> lines[line])
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(" ")));
            }
        }
    }

    public static synchronized void enterShared() {
        sharedDepth++;
        wanted = OWN | SHARED;
    }

    public static synchronized void leaveShared() {
        sharedDepth = Math.max(0, sharedDepth - 1);
        wanted = sharedDepth > 0 ? OWN | SHARED : OWN;
    }

    /** For a class that could not be instrumented: any of its methods may run at any time from now on. */
    static void assumeHit(int first, int count) {
        for (int probe = first; probe < first + count; probe++) {
            note(probe, OWN | SHARED);
        }
    }

    private static synchronized void note(int probe, int marks) {
        int fresh = marks & ~STATE[probe];
        if ((fresh & SHARED) != 0) {
            SHARED_HITS.append(probe).append(' ');
        }
        if ((fresh & OWN) != 0) {
            if (resets == toReset.length) {
                toReset = Arrays.copyOf(toReset, 2 * resets);
            }
            toReset[resets++] = probe;
            OWN_HITS.append(probe).append(' ');
        }
        STATE[probe] = (byte) (STATE[probe] | marks);
    }

    /** Reports the probes that were hit since the last call. Sheets gives them to whatever was running. */
    static synchronized void report(EventLog log) {
        log.write("HITS", OWN_HITS, SHARED_HITS, ClassSwapper.reach);
        while (resets > 0) {
            STATE[toReset[--resets]] &= SHARED;
        }
        OWN_HITS.setLength(0);
        SHARED_HITS.setLength(0);
    }
}
