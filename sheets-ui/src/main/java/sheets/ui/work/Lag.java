package sheets.ui.work;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.swing.SwingUtilities;

/** With {@code -Dsheets.lag=MILLIS}, makes background work late at random, so that a race shows on a quiet machine. */
final class Lag {
    private static final int MOST_MILLIS = Integer.getInteger("sheets.lag", 0);

    private Lag() {}

    static void sometimes() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        if (MOST_MILLIS > 0 && random.nextInt(4) == 0 && !SwingUtilities.isEventDispatchThread()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(MOST_MILLIS)));
        }
    }
}
