package sheets.ui.action;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.KeyStroke;
import sheets.core.profile.KeyChord;

/** Turns the profile's chords into Swing's. */
final class KeyStrokes {
    private static final Map<String, String> SYMBOLS =
            Map.of("Period", ".", "Comma", ",", "Minus", "-", "Equals", "=", "Slash", "/");

    private KeyStrokes() {}

    static KeyStroke of(KeyChord chord) {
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

    /** As a hint names it. */
    static String describe(KeyChord chord) {
        return new KeyChord(chord.modifiers(), SYMBOLS.getOrDefault(chord.key(), chord.key())).toString();
    }
}
