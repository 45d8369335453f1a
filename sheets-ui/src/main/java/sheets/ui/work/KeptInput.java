package sheets.ui.work;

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

/** The keys, clicks and composed text that wait, in their order, and how each is given to the window afterwards. */
final class KeptInput {
    private static final Set<Integer> BUTTON_EVENTS =
            Set.of(MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED, MouseEvent.MOUSE_CLICKED);

    private final Supplier<Window> window;
    private final Deque<AWTEvent> events = new ArrayDeque<>();
    private @Nullable Window keptIn;

    KeptInput(Supplier<Window> window) {
        this.window = window;
    }

    boolean isEmpty() {
        return events.isEmpty();
    }

    void add(AWTEvent event) {
        keptIn = events.isEmpty() ? window.get() : keptIn;
        events.add(event);
    }

    /** Once a press waits, so does each move: Swing gives the release to whichever component it last saw the pointer in. */
    boolean comesBefore(MouseEvent event) {
        return (isOfAButton(event) || event.getID() == MouseEvent.MOUSE_DRAGGED)
                ? events.stream().anyMatch(it -> it.getID() != KeyEvent.KEY_RELEASED)
                : events.stream().anyMatch(MouseEvent.class::isInstance);
    }

    /** Whether a click takes the focus to another of the project's windows than these events were meant for. */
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

    /** A key's press goes together with the character that it types. */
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

    /** One that an earlier key has opened may not have the focus yet, and only the system's own events respect it. */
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

        /** Swing looks this code up first. Without it a key has no binding there, and a table begins to edit its cell. */
        @Override
        public int getExtendedKeyCode() {
            return extendedKeyCode;
        }
    }
}
