package sheets.ui.background;

import java.awt.AWTEvent;
import java.awt.Window;
import java.awt.event.InputMethodEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.Widgets;

/**
 * Buffers keys while a tab or a prompt that the user asked for is opening, and then delivers them in order. Otherwise
 * they would be typed into the code that had the caret before. Saving, compiling and other changes never hold keys back.
 * Clicks and input-method text are queued behind the keys, so that earlier typing never lands where the user clicked
 * later. If opening takes long, Escape gives it up, together with the buffered keys.
 */
public final class TypeAheadBuffer {
    /** An Escape that comes sooner is meant for the prompt that is opening. */
    private static final int NOTICEABLE_MILLIS = 700;

    private static final int LONGEST_WAIT_FOR_ESCAPE_MILLIS = 3_000;

    private static final String STILL_OPENING = "Opening… Your keys are kept until it is ready. Escape cancels.";

    private final Supplier<Window> window;
    private final UserNotifier notices;
    private final TypeAheadReplayQueue kept;
    private final Timer slow = Widgets.delayed(NOTICEABLE_MILLIS, this::tellSlow);
    private final Timer earlyEscape = Widgets.delayed(LONGEST_WAIT_FOR_ESCAPE_MILLIS, this::giveUp);
    /** The running jobs that buffered keys wait for. */
    private final Set<Job> awaited = new HashSet<>();

    private long heldSince;
    private boolean toldSlow;
    private int jobs;
    private int holds;
    private int inputs;
    private boolean holding;
    /** The number of focus changes that may be pending. */
    private int focusMoves;
    /** Whether the last key press was delivered, in which case its character must be delivered at once too. */
    private boolean pressPassed;

    private Runnable released = () -> {};
    private @Nullable Runnable stopScript;
    private @Nullable Runnable onceSettled;

    /**
     * Call {@link #install} to start it.
     *
     * @param window the frame, or the floating window that is in use
     */
    public TypeAheadBuffer(Supplier<Window> window, UserNotifier notices) {
        this.window = window;
        this.notices = notices;
        kept = new TypeAheadReplayQueue(window);
    }

    /** Begins to watch the keyboard and the mouse. */
    public void install() {
        TypeAheadEventQueue.add(this);
    }

    public void uninstall() {
        TypeAheadEventQueue.remove(this);
    }

    /** Work in the background that a macro's next step waits for. It must be ended, on the Swing thread. */
    public final class Job {
        private volatile boolean givenUp;

        /** Whether the user has pressed Escape while keys waited for it. Any thread may call this. */
        public boolean isGivenUp() {
            return givenUp;
        }

        public void end() {
            jobs--;
            awaited.remove(this);
            if (holding || onceSettled != null) {
                checkSoon();
            }
        }
    }

    /** Counts a job. If it {@code isAwaited}, keys that are being buffered wait for it. */
    public Job beginJob(boolean isAwaited) {
        var job = new Job();
        jobs++;
        if (isAwaited) {
            awaited.add(job);
        }
        return job;
    }

    /** Buffers keys until a job that opens a tab or a prompt has ended. */
    public Job beginOpening() {
        holdWhileOpening();
        return beginJob(true);
    }

    /** Buffers keys until the pending reads, and the changes that are asked for meanwhile, have ended. */
    public void holdWhileOpening() {
        if (!holding) {
            heldSince = System.currentTimeMillis();
            slow.restart();
        }
        holding = true;
        holds++;
        checkSoon();
    }

    /** Returns a test for whether the user has pressed nothing since. Only then may a late result move the caret. */
    public BooleanSupplier untilNextInput() {
        int seen = inputs;
        return () -> inputs == seen;
    }

    /** Sets the listener that is called when buffering ends, before the keys are delivered. */
    public void onRelease(Runnable listener) {
        released = listener;
    }

    public boolean isHolding() {
        return holding;
    }

    /** Whether all input has been delivered, and no job that keys would wait for is running. */
    public boolean isIdle() {
        return jobs == 0 && !holding && focusMoves == 0 && kept.isEmpty();
    }

    /** Buffers the user's keys until {@link #endScript}, except Escape, which runs {@code stop}. */
    public void beginScript(Runnable stop) {
        stopScript = stop;
    }

    public void endScript() {
        stopScript = null;
        SwingUtilities.invokeLater(this::deliverKept);
    }

    /** Runs a macro's next step as soon as a key would be delivered. */
    public void whenSettled(Runnable step) {
        onceSettled = step;
        checkSoon();
    }

    /** Sends a key to the focus owner, ahead of any buffered keys. */
    public void send(KeyEvent key) {
        kept.send(key);
    }

    /** Buffers an event that would overtake a job or an earlier event. Returns whether it did. */
    boolean buffers(AWTEvent event) {
        if (event.getID() == KeyEvent.KEY_PRESSED || event.getID() == MouseEvent.MOUSE_PRESSED) {
            inputs++;
        }
        if (event instanceof MouseEvent click && kept.isLeftBy(click)) {
            String text = kept.dropKeys();
            if (!text.isEmpty()) {
                notices.warn("You left the window while it was busy, so these keys were not typed: " + text);
            }
        }
        // Test the window, not the key's component, which may just have been removed (an answered prompt, say).
        if (!window.get().isFocused()) {
            return false;
        } else if (event instanceof KeyEvent key) {
            return keeps(key);
        }
        boolean waits = event instanceof MouseEvent mouse
                ? kept.mustBuffer(mouse)
                : event instanceof InputMethodEvent && (holding || !kept.isEmpty());
        if (waits) {
            kept.add(event);
        }
        return waits;
    }

    private boolean keeps(KeyEvent event) {
        if (stopScript != null && event.getKeyCode() == KeyEvent.VK_ESCAPE) {
            stopScript.run();
            return true;
        }
        if (holding && event.getID() == KeyEvent.KEY_PRESSED && event.getKeyCode() == KeyEvent.VK_ESCAPE) {
            if (event.getWhen() - heldSince > NOTICEABLE_MILLIS) {
                giveUp();
                return true;
            }
            earlyEscape.start();
        }
        boolean followsPress = pressPassed && event.getID() == KeyEvent.KEY_TYPED;
        pressPassed = false;
        if (followsPress) {
            return false;
        }
        if (!holding && kept.isEmpty() && stopScript == null) {
            if (event.getID() != KeyEvent.KEY_PRESSED) {
                return false;
            }
            if (focusMoves == 0) {
                awaitFocusAfter(event);
                pressPassed = true;
                return false;
            }
        }
        kept.add(event);
        return true;
    }

    /**
     * Waits for the focus after a key that may move it. The move takes effect only behind the keys already queued.
     * Swing orders those by millisecond, so it would send a fast burst to the old focus owner.
     */
    private void awaitFocusAfter(KeyEvent key) {
        boolean writes = (key.getModifiersEx() & ~KeyEvent.SHIFT_DOWN_MASK) == 0
                && (key.getKeyCode() == KeyEvent.VK_SHIFT
                        || (key.getKeyChar() > ' ' && key.getKeyChar() != KeyEvent.CHAR_UNDEFINED));
        if (key.getID() != KeyEvent.KEY_PRESSED || writes) {
            return;
        }
        awaitFocus();
    }

    private void awaitFocus() {
        focusMoves++;
        PendingFocusWaiter.whenOver(() -> {
            focusMoves--;
            deliverKept();
        });
    }

    /** Schedules a release. It skips a later hold, whose job may not have started yet and which has its own check. */
    private void checkSoon() {
        int holdsThen = holds;
        SwingUtilities.invokeLater(() -> {
            if (holds == holdsThen) {
                releaseIfSettled();
            }
        });
    }

    private void releaseIfSettled() {
        if (holding && awaited.isEmpty()) {
            release();
        }
        Runnable step = onceSettled;
        if (step != null && jobs == 0) {
            onceSettled = null;
            PendingFocusWaiter.whenOver(() -> {
                if (holding || focusMoves > 0) {
                    whenSettled(step);
                } else {
                    step.run();
                }
            });
        }
    }

    private void tellSlow() {
        toldSlow = true;
        notices.say(STILL_OPENING);
    }

    private void giveUp() {
        awaited.forEach(job -> job.givenUp = true);
        awaited.clear();
        String text = kept.dropKeys();
        release();
        notices.say(text.isEmpty() ? "Cancelled." : "Cancelled. These keys were not typed: " + text);
    }

    private void release() {
        holding = false;
        slow.stop();
        earlyEscape.stop();
        if (toldSlow) {
            toldSlow = false;
            notices.unsay(STILL_OPENING);
        }
        released.run();
        // A text field drops Enter until the focus has really reached it.
        awaitFocus();
    }

    private void deliverKept() {

        while (!holding && focusMoves == 0 && stopScript == null && !kept.isEmpty()) {
            try {
                if (kept.next() instanceof KeyEvent key) {
                    awaitFocusAfter(key);
                } else if (TypeAheadReplayQueue.isOfAButton(kept.next())) {
                    awaitFocus();
                }
                kept.deliverNext();
            } catch (RuntimeException crash) {
                SwingUtilities.invokeLater(this::deliverKept);
                throw crash;
            }
        }
    }
}
