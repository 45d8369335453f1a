package sheets.ui.background;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.swing.SwingUtilities;

/** With {@code -Dsheets.lag=MILLIS}, delays background work at random, to expose races on an idle machine. */
final class RandomDelayInjector {
    private static final int MOST_MILLIS = Integer.getInteger("sheets.lag", 0);

    private RandomDelayInjector() {}

    static void sometimes() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        if (MOST_MILLIS > 0 && random.nextInt(4) == 0 && !SwingUtilities.isEventDispatchThread()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(MOST_MILLIS)));
        }
    }
}
