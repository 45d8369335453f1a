package sheets.core.project.profile;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.model.Refusal;
import sheets.core.text.SpellingSuggestions;

/**
 * A key with its modifiers, such as {@code Ctrl+Shift+F}.
 *
 * @param key a capital letter, a digit, or a name such as {@code F5} or {@code PageDown}
 */
public record KeyChord(Set<Modifier> modifiers, String key) {
    private static final List<String> MODIFIER_NAMES = List.of("Mod", "Ctrl", "Cmd", "Alt", "Shift");
    private static final List<String> KEY_NAMES = List.of(("Up Down Left Right Home End PageUp PageDown Enter Tab Space"
                    + " ContextMenu Escape Backspace Delete Insert Period Comma Minus Equals Slash Backslash Semicolon Quote"
                    + " BackQuote Plus Add Subtract OpenBracket CloseBracket F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12")
            .split(" "));

    /** In the order in which they are written. */
    public enum Modifier {
        CTRL("Ctrl"),
        CMD("Cmd"),
        ALT("Alt"),
        SHIFT("Shift");

        private final String written;

        Modifier(String written) {
            this.written = written;
        }
    }

    public KeyChord {
        modifiers = Set.copyOf(modifiers);
    }

    /**
     * Reads a chord, in any case.
     *
     * @param mod what {@code Mod} stands for on this platform
     * @throws Refusal naming the part that is not understood
     */
    static KeyChord parse(String text, Modifier mod) {
        List<String> words = List.of(text.split("\\+", -1));
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        for (String word : words.subList(0, words.size() - 1)) {
            String name = oneOf(MODIFIER_NAMES, word, "modifier");
            modifiers.add(name.equals("Mod") ? mod : Modifier.valueOf(name.toUpperCase(Locale.ROOT)));
        }
        String key = words.get(words.size() - 1);
        return new KeyChord(
                modifiers, key.matches("[A-Za-z0-9]") ? key.toUpperCase(Locale.ROOT) : oneOf(KEY_NAMES, key, "key"));
    }

    /** Whether a profile can name this key. */
    public static boolean isKey(String name) {
        return name.matches("[A-Z0-9]") || KEY_NAMES.contains(name);
    }

    private static String oneOf(List<String> names, String word, String what) {
        return names.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "There is no " + what + " \"" + word + "\"." + SpellingSuggestions.didYouMean(word, names)));
    }

    @Override
    public String toString() {
        return modifiers.stream().sorted().map(each -> each.written + "+").collect(Collectors.joining()) + key;
    }
}
