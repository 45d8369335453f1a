package sheets.ui.workbench.action;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Component;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.KeyStroke;
import sheets.core.project.profile.KeyChord;
import sheets.core.project.profile.KeySequence;

/** Converts between the profile's key chords and Swing's key strokes and events. */
public final class KeyStrokeConverter {
    private static final Map<String, String> SYMBOLS = Map.of(
            "Period", ".",
            "Comma", ",",
            "Minus", "-",
            "Equals", "=",
            "Slash", "/",
            "Semicolon", ";",
            "Backslash", "\\",
            "OpenBracket", "[",
            "CloseBracket", "]");

    /** A KeyStroke holds each modifier as an old and a new mask. A KeyEvent accepts only the new one. */
    private static final int OLD_MASKS = InputEvent.SHIFT_DOWN_MASK - 1;

    private KeyStrokeConverter() {}

    public static KeyStroke of(KeyChord chord) {
        String modifiers = chord.modifiers().stream()
                .map(each ->
                        each == KeyChord.Modifier.CMD ? "meta " : each.name().toLowerCase(Locale.ROOT) + " ")
                .collect(Collectors.joining());
        String key = chord.key()
                .replace("Backspace", "BackSpace")
                .replace("Backslash", "BackSlash")
                .replaceAll("(?<=[a-z])(?=[A-Z])", "_");
        return KeyStroke.getKeyStroke(modifiers + key.toUpperCase(Locale.ROOT));
    }

    /** Formats keys for display. */
    public static String describe(KeySequence keys) {
        return keys.chords().stream()
                .map(chord ->
                        new KeyChord(chord.modifiers(), SYMBOLS.getOrDefault(chord.key(), chord.key())).toString())
                .collect(Collectors.joining(" "));
    }

    /** Empty for a key that a profile cannot name. */
    public static Optional<KeyChord> chordOf(KeyStroke stroke) {
        Set<KeyChord.Modifier> modifiers = EnumSet.noneOf(KeyChord.Modifier.class);
        var key = new StringBuilder();
        for (String word : stroke.toString().split(" ", -1)) {
            switch (word) {
                case "ctrl", "alt", "shift" -> modifiers.add(KeyChord.Modifier.valueOf(word.toUpperCase(Locale.ROOT)));
                case "meta" -> modifiers.add(KeyChord.Modifier.CMD);
                case "pressed" -> key.setLength(0);
                default ->
                    Stream.of(word.split("_"))
                            .forEach(part -> key.append(part.charAt(0))
                                    .append(part.substring(1).toLowerCase(Locale.ROOT)));
            }
        }
        String name = key.toString().replace("BackS", "Backs");
        return KeyChord.isKey(name) ? Optional.of(new KeyChord(modifiers, name)) : Optional.empty();
    }

    /** Whether the event types a character. AltGr does (Windows reports it as Ctrl+Alt), and so does Alt on macOS. */
    public static boolean isCharacter(KeyEvent key) {
        boolean commands =
                key.isMetaDown() || (SystemInfo.isMacOS ? key.isControlDown() : key.isControlDown() != key.isAltDown());
        return key.getID() == KeyEvent.KEY_TYPED
                && !Character.isISOControl(key.getKeyChar())
                && key.getKeyChar() != KeyEvent.CHAR_UNDEFINED
                && (!commands || key.isAltGraphDown());
    }

    public static KeyEvent pressing(KeyStroke stroke, Component target) {
        int modifiers = stroke.getModifiers() & ~OLD_MASKS;
        return event(target, KeyEvent.KEY_PRESSED, modifiers, stroke.getKeyCode(), KeyEvent.CHAR_UNDEFINED);
    }

    public static KeyEvent typing(char character, Component target) {
        return event(target, KeyEvent.KEY_TYPED, 0, KeyEvent.VK_UNDEFINED, character);
    }

    public static KeyEvent releasing(Component target) {
        return event(target, KeyEvent.KEY_RELEASED, 0, KeyEvent.VK_UNDEFINED, KeyEvent.CHAR_UNDEFINED);
    }

    private static KeyEvent event(Component target, int id, int modifiers, int code, char character) {
        return new KeyEvent(target, id, System.currentTimeMillis(), modifiers, code, character);
    }
}
