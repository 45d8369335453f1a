package sheets.ui.background;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Window;
import java.awt.event.InputMethodEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A queue of buffered keys, clicks and input-method text, which delivers them to the window in order. */
final class TypeAheadReplayQueue {
    private static final Set<Integer> BUTTON_EVENTS =
            Set.of(MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED, MouseEvent.MOUSE_CLICKED);

    private final Supplier<Window> window;
    private final Deque<AWTEvent> events = new ArrayDeque<>();
    private @Nullable Window keptIn;

    TypeAheadReplayQueue(Supplier<Window> window) {
        this.window = window;
    }

    boolean isEmpty() {
        return events.isEmpty();
    }

    void add(AWTEvent event) {
        keptIn = events.isEmpty() ? window.get() : keptIn;
        events.add(event);
    }

    /** Whether a mouse event must be buffered. Moves wait behind a press, or Swing would misdirect its release. */
    boolean mustBuffer(MouseEvent event) {
        return (isOfAButton(event) || event.getID() == MouseEvent.MOUSE_DRAGGED)
                ? events.stream().anyMatch(it -> it.getID() != KeyEvent.KEY_RELEASED)
                : events.stream().anyMatch(MouseEvent.class::isInstance);
    }

    /** Whether a click moves the focus away from the window that the buffered events were meant for. */
    boolean isLeftBy(MouseEvent event) {
        return !events.isEmpty()
                && keptIn != null
                && event.getID() == MouseEvent.MOUSE_PRESSED
                && event.getComponent() instanceof Window clicked
                && clicked.isFocusableWindow()
                && !clicked.equals(keptIn)
                && frameOf(clicked).equals(frameOf(keptIn));
    }

    /** Forgets the keys, and returns the text that they would have typed. */
    String dropKeys() {
        String text = events.stream()
                .flatMap(it -> it instanceof KeyEvent key && key.getID() == KeyEvent.KEY_TYPED
                        ? Stream.of(key.getKeyChar())
                        : Stream.empty())
                .map(it -> Character.isISOControl(it) ? " " : it.toString())
                .collect(Collectors.joining());
        events.removeIf(it -> !(it instanceof MouseEvent));
        return text.strip();
    }

    AWTEvent next() {
        return events.element();
    }

    /** Delivers the next event. A key press is delivered together with the character that it types. */
    void deliverNext() {
        AWTEvent event = events.remove();
        if (event instanceof KeyEvent key) {
            send(key);
            if (key.getID() == KeyEvent.KEY_PRESSED
                    && events.peek() instanceof KeyEvent typed
                    && typed.getID() == KeyEvent.KEY_TYPED) {
                events.remove();
                send(typed);
            }
        } else if (event instanceof InputMethodEvent text) {
            target().ifPresent(target -> target.dispatchEvent(new InputMethodEvent(
                    target,
                    text.getID(),
                    text.getText(),
                    text.getCommittedCharacterCount(),
                    text.getCaret(),
                    text.getVisiblePosition())));
        } else if (event instanceof MouseEvent click
                && modalDialog().map(click.getComponent()::equals).orElse(true)) {
            click.getComponent().dispatchEvent(click);
        }
    }

    void send(KeyEvent key) {
        target().ifPresent(target -> target.dispatchEvent(new Delivered(target, key)));
    }

    static boolean isOfAButton(AWTEvent event) {
        return BUTTON_EVENTS.contains(event.getID());
    }

    private Optional<Component> target() {
        return Optional.ofNullable(modalDialog().orElseGet(window).getMostRecentFocusOwner());
    }

    /** The open modal dialog. It may not have the focus yet, and AWT enforces modality only for system events. */
    private Optional<Window> modalDialog() {
        Window frame = frameOf(window.get());
        return Stream.of(Window.getWindows())
                .filter(it -> it instanceof Dialog dialog
                        && dialog.isModal()
                        && it.isVisible()
                        && frameOf(it).equals(frame))
                .reduce((earlier, later) -> later);
    }

    private static Window frameOf(Window window) {
        Window owner = window.getOwner();
        return owner == null ? window : frameOf(owner);
    }

    private static final class Delivered extends KeyEvent {
        private static final long serialVersionUID = 1L;

        private final int extendedKeyCode;

        Delivered(Component target, KeyEvent key) {
            super(
                    target,
                    key.getID(),
                    key.getWhen(),
                    key.getModifiersEx(),
                    key.getKeyCode(),
                    key.getKeyChar(),
                    key.getKeyLocation());
            extendedKeyCode = key.getExtendedKeyCode() == VK_UNDEFINED ? key.getKeyCode() : key.getExtendedKeyCode();
        }

        /** Swing looks up bindings by this code first. Without it no binding matches, and a table starts editing a cell. */
        @Override
        public int getExtendedKeyCode() {
            return extendedKeyCode;
        }
    }
}
