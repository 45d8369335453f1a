package sheets.core.project.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A program and its arguments, with placeholders such as {@code {file}}. It is split into words before they are filled
 * in, and no shell is used, so a file name is always one argument.
 */
public record ShellCommandTemplate(List<String> words) {
    public static final ShellCommandTemplate NONE = new ShellCommandTemplate(List.of());
    public static final String CHANGED = "{changed}";

    static final List<String> BUILD_KEYWORDS = List.of("{file}", "{line}", "{class}", "{method}", "{test}", CHANGED);

    private static final String FILE = "{file}";
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|[^\\s\"]++)++");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\w+}");

    /** Parses an external editor's command. If it has no {@code {file}}, the file is appended. */
    static Optional<ShellCommandTemplate> parse(String text) {
        Set<String> keywords = values("", 0, 0).keySet();
        return parse(text.contains(FILE) ? text : text + " " + FILE, keywords);
    }

    /** Double quotes keep spaces within a word. */
    static Optional<ShellCommandTemplate> parse(String text, Collection<String> keywords) {
        List<String> words = WORD.matcher(text)
                .results()
                .map(word -> word.group().replace("\"", ""))
                .toList();
        boolean sound = WORD.matcher(text).replaceAll("").isBlank()
                && !words.isEmpty()
                && !words.get(0).isEmpty()
                && !PLACEHOLDER.matcher(words.get(0)).find()
                && PLACEHOLDER.matcher(text).results().allMatch(found -> keywords.contains(found.group()));
        return sound ? Optional.of(new ShellCommandTemplate(words)) : Optional.empty();
    }

    /** The file is made absolute, so that its name cannot be mistaken for an option. */
    public List<String> fill(Path file, int line, int column) {
        Map<String, String> values = values(file.toAbsolutePath().toString(), line, column);
        return fill(keyword -> List.of(values.getOrDefault(keyword, "")));
    }

    /** A keyword that is a whole word gives an argument for each of its values. Within a word, commas join them. */
    public List<String> fill(Function<String, List<String>> values) {
        List<String> filled = new ArrayList<>();
        for (String word : words) {
            if (PLACEHOLDER.matcher(word).matches()) {
                filled.addAll(values.apply(word));
            } else {
                filled.add(PLACEHOLDER
                        .matcher(word)
                        .replaceAll(found -> Matcher.quoteReplacement(String.join(",", values.apply(found.group())))));
            }
        }
        return List.copyOf(filled);
    }

    private static Map<String, String> values(String file, int line, int column) {
        return Map.of(FILE, file, "{line}", String.valueOf(line), "{column}", String.valueOf(column));
    }
}
