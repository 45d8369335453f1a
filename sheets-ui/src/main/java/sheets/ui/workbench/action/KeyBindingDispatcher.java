package sheets.ui.workbench.action;

import java.awt.Component;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.KeyStroke;
import javax.swing.MenuSelectionManager;
import sheets.core.project.profile.KeySequence;
import sheets.core.project.profile.KeyboardMacro;
import sheets.ui.background.UserNotifier;

/** Runs the commands bound to keys and key sequences. It sees keys before any editor, so bindings work everywhere. */
public final class KeyBindingDispatcher implements KeyEventDispatcher {
    /** More would not fit in the status bar. */
    private static final int MOST_HINTS = 6;

    private static final Set<Integer> MODIFIERS =
            Set.of(KeyEvent.VK_SHIFT, KeyEvent.VK_CONTROL, KeyEvent.VK_ALT, KeyEvent.VK_META, KeyEvent.VK_ALT_GRAPH);

    /** Where a key has been pressed. */
    public enum FocusContext {
        SHEET,
        /** A panel, a field or a menu. */
        WINDOW,
        /** A prompt, in which commands are disabled. */
        PROMPT,
        ELSEWHERE
    }

    private final ActionRegistry actions;
    private final UserNotifier notices;
    private final Function<Component, FocusContext> contextOf;
    private List<KeyStroke> begun = List.of();
    private boolean swallowTyped;
    private boolean translating;

    public KeyBindingDispatcher(
            ActionRegistry actions, UserNotifier notices, Function<Component, FocusContext> contextOf) {
        this.actions = actions;
        this.notices = notices;
        this.contextOf = contextOf;
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        FocusContext context = contextOf.apply(event.getComponent());
        if (context == FocusContext.ELSEWHERE || translating) {
            return false;
        }
        if (event.getID() == KeyEvent.KEY_PRESSED && !MODIFIERS.contains(event.getKeyCode())) {
            swallowTyped = press(event, context);
        } else if (event.getID() != KeyEvent.KEY_TYPED) {
            // A character from a dead key or an input method arrives without a key press.
            swallowTyped &= event.getID() == KeyEvent.KEY_PRESSED;
            return false;
        } else if (!swallowTyped && context != FocusContext.SHEET && KeyStrokeConverter.isCharacter(event)) {
            actions.record(new KeyboardMacro.Type(String.valueOf(event.getKeyChar())));
        }
        if (swallowTyped) {
            event.consume();
        }
        return swallowTyped;
    }

    private boolean press(KeyEvent event, FocusContext context) {
        KeyStroke stroke = KeyStroke.getKeyStrokeForEvent(event);
        List<KeyStroke> keys = Stream.concat(begun.stream(), Stream.of(stroke)).toList();
        Optional<String> command = actions.commandOf(keys);
        Optional<String> plainKey = command.flatMap(actions::plainKeyOf);
        begun = List.of();
        if (context != FocusContext.SHEET && plainKey.isPresent() && keys.size() == 1) {
            return pressOutsideSheet(event, plainKey.get());
        }
        if (context != FocusContext.PROMPT && command.isPresent()) {
            if (keys.size() > 1) {
                notices.say("");
                actions.awaitFocus();
            }
            MenuSelectionManager.defaultManager().clearSelectedPath();
            actions.run(command.get());
            return true;
        }
        Map<KeyStroke, String> next = context == FocusContext.PROMPT ? Map.of() : actions.continuationsOf(keys);
        if (!next.isEmpty()) {
            begun = keys;
            notices.say(describe(keys) + " …"
                    + next.entrySet().stream()
                            .filter(any -> next.size() <= MOST_HINTS)
                            .map(it -> "    " + describe(List.of(it.getKey())) + ": "
                                    + it.getValue().replaceFirst("(?<=.)…$", ""))
                            .collect(Collectors.joining()));
            return true;
        }
        if (keys.size() > 1) {
            notices.say(event.getKeyCode() == KeyEvent.VK_ESCAPE ? "" : describe(keys) + " is not bound to a command.");
            return true;
        }
        return context != FocusContext.SHEET && pressOutsideSheet(event, "");
    }

    /** Lets a letter binding that moves the caret, such as Emacs's Ctrl+N, act as the plain key in a field or a list. */
    private boolean pressOutsideSheet(KeyEvent event, String plainKey) {
        int code = event.getKeyCode();
        boolean translates = !plainKey.isEmpty() && code >= KeyEvent.VK_A && code <= KeyEvent.VK_Z;
        KeyStroke stroke = translates ? KeyStroke.getKeyStroke(plainKey) : KeyStroke.getKeyStrokeForEvent(event);
        boolean writes = !event.isControlDown()
                && !event.isAltDown()
                && !event.isMetaDown()
                && event.getKeyChar() != KeyEvent.CHAR_UNDEFINED
                && !Character.isISOControl(event.getKeyChar());
        if (!writes && MenuSelectionManager.defaultManager().getSelectedPath().length == 0) {
            KeyStrokeConverter.chordOf(stroke).ifPresent(chord -> actions.record(new KeyboardMacro.Press(chord)));
        }
        if (translates) {
            translating = true;
            try {
                KeyEvent plain = KeyStrokeConverter.pressing(stroke, event.getComponent());
                KeyboardFocusManager.getCurrentKeyboardFocusManager().redispatchEvent(event.getComponent(), plain);
            } finally {
                translating = false;
            }
        }
        return translates;
    }

    private static String describe(List<KeyStroke> keys) {
        return KeyStrokeConverter.describe(new KeySequence(keys.stream()
                .flatMap(key -> KeyStrokeConverter.chordOf(key).stream())
                .toList()));
    }
}
