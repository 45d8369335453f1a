package sheets.core.project.profile;

import java.util.List;
import java.util.stream.Collectors;

/** Commands, typing and keys, to be replayed in order. */
public record KeyboardMacro(List<KeyboardMacro.Step> steps) {
    /** A named macro's command id is this prefix followed by its name. */
    public static final String COMMAND_PREFIX = "macro:";

    /** One recorded action. Its {@code toString} is the profile syntax. */
    public sealed interface Step {}

    public record Run(String command) implements Step {
        @Override
        public String toString() {
            return command;
        }
    }

    public record Type(String text) implements Step {
        @Override
        public String toString() {
            return ProfileStringCodec.write(text);
        }
    }

    /** Pressed a key that ran no command, such as Enter in a prompt. */
    public record Press(KeyChord key) implements Step {
        @Override
        public String toString() {
            return "<" + key + ">";
        }
    }

    public KeyboardMacro {
        steps = List.copyOf(steps);
    }

    static KeyboardMacro parse(List<String> words, KeyChord.Modifier mod) {
        return new KeyboardMacro(words.stream().map(word -> stepOf(word, mod)).toList());
    }

    private static Step stepOf(String word, KeyChord.Modifier mod) {
        if (word.startsWith("\"")) {
            return new Type(ProfileStringCodec.read(word));
        }
        return word.matches("<.+>")
                ? new Press(KeyChord.parse(word.substring(1, word.length() - 1), mod))
                : new Run(word);
    }

    @Override
    public String toString() {
        return steps.stream().map(Step::toString).collect(Collectors.joining(" "));
    }
}
