package sheets.core.project.profile;

import java.util.List;
import java.util.Optional;

/**
 * The definition of a setting.
 *
 * @param help a phrase that says what it sets
 */
public record SettingDefinition<T>(String name, Type<T> type, T defaultValue, String help) {

    /** The values that a variable can have. */
    public interface Type<T> {

        /** Empty when the text is no such value. */
        Optional<T> parse(String text);

        /** Describes the valid values, to follow "it must be" in an error message. */
        String describe();

        /** The values to suggest for a misspelt one. */
        default List<String> choices() {
            return List.of();
        }
    }

    /** A whole number within bounds, both included. */
    public record Range(int least, int most) implements Type<Integer> {

        @Override
        public Optional<Integer> parse(String text) {
            return Optional.of(text)
                    .filter(digits -> digits.matches("-?[0-9]{1,9}"))
                    .map(Integer::valueOf)
                    .filter(number -> number >= least && number <= most);
        }

        @Override
        public String describe() {
            return "a whole number from " + least + " to " + most;
        }
    }

    /** A program and its arguments. It takes the rest of its line, and only the user's own profiles may set it. */
    public record Program() implements Type<ShellCommandTemplate> {
        @Override
        public Optional<ShellCommandTemplate> parse(String text) {
            return ShellCommandTemplate.parse(text);
        }

        @Override
        public String describe() {
            return "a program and its arguments, with quotes in pairs and no placeholder but {file}, {line} and"
                    + " {column}";
        }
    }

    public record Switch() implements Type<Boolean> {
        @Override
        public Optional<Boolean> parse(String text) {
            return new Choice(choices()).parse(text).map("on"::equals);
        }

        @Override
        public String describe() {
            return "on or off";
        }

        @Override
        public List<String> choices() {
            return List.of("on", "off");
        }
    }

    /** One of a few words. */
    public record Choice(List<String> choices) implements Type<String> {

        @Override
        public Optional<String> parse(String text) {
            return choices.stream().filter(text::equalsIgnoreCase).findFirst();
        }

        @Override
        public String describe() {
            return String.join(" or ", choices);
        }
    }
}
