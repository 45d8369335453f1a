package sheets.core.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A program and its arguments, with places for a file, a line and a column. It is cut into words before they are filled
 * in, and no shell reads it, so a file's name is one argument whatever is in it.
 */
public record CommandTemplate(List<String> words) {
    public static final CommandTemplate NONE = new CommandTemplate(List.of());

    private static final String FILE = "{file}";
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|[^\\s\"]++)++");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\w+}");

    /** Double quotes keep spaces within a word. With no place for the file, that goes last. */
    static Optional<CommandTemplate> parse(String text) {
        List<String> words = new ArrayList<>();
        WORD.matcher(text).results().forEach(word -> words.add(word.group().replace("\"", "")));
        boolean sound = WORD.matcher(text).replaceAll("").isBlank()
                && !words.isEmpty()
                && !words.get(0).isEmpty()
                && !PLACEHOLDER.matcher(words.get(0)).find()
                && PLACEHOLDER
                        .matcher(text)
                        .results()
                        .allMatch(found -> values("", 0, 0).containsKey(found.group()));
        if (!text.contains(FILE)) {
            words.add(FILE);
        }
        return sound ? Optional.of(new CommandTemplate(List.copyOf(words))) : Optional.empty();
    }

    /** The file is made absolute, so that no name can pass for an option. */
    public List<String> fill(Path file, int line, int column) {
        Map<String, String> values = values(file.toAbsolutePath().toString(), line, column);
        return words.stream()
                .map(word -> PLACEHOLDER
                        .matcher(word)
                        .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(), ""))))
                .toList();
    }

    private static Map<String, String> values(String file, int line, int column) {
        return Map.of(FILE, file, "{line}", String.valueOf(line), "{column}", String.valueOf(column));
    }
}
