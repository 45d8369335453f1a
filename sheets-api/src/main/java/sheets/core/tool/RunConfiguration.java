package sheets.core.tool;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Refusal;

/**
 * How to start a program. As text, it is {@code [in FOLDER] [NAME=VALUE]... [-OPTION]... MAIN [ARGUMENT]...}, with double
 * quotes around a word that has spaces.
 *
 * @param main the program's entry point as its language names it, such as {@code shop.Main}
 * @param options for the program's runtime, such as {@code -Xmx1g}. Each is one word that starts with a dash.
 * @param folder the working folder, from the project's root; empty for the usual one
 */
public record RunConfiguration(
        String main, List<String> arguments, List<String> options, Map<String, String> environment, String folder) {
    private static final Pattern WORD = Pattern.compile("(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s\"]++)++");
    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"");
    private static final Pattern VARIABLE = Pattern.compile("(?s)([\\p{L}_][\\w.]*)=(.*)");

    public static RunConfiguration of(String main) {
        return new RunConfiguration(main, List.of(), List.of(), Map.of(), "");
    }

    /**
     * Reads what {@link #toString} writes.
     *
     * @throws Refusal if the text is malformed
     */
    public static RunConfiguration parse(String text) {
        Deque<String> words = new ArrayDeque<>(wordsOf(text));
        String folder = "";
        if ("in".equals(words.peek()) && words.size() > 2) {
            words.pop();
            folder = words.pop();
        }
        Map<String, String> environment = new LinkedHashMap<>();
        List<String> options = new ArrayList<>();
        while (!words.isEmpty()) {
            String word = words.pop();
            Matcher variable = VARIABLE.matcher(word);
            if (variable.matches()) {
                environment.put(variable.group(1), variable.group(2));
            } else if (word.startsWith("-")) {
                options.add(word);
            } else {
                return new RunConfiguration(word, List.copyOf(words), options, environment, folder);
            }
        }
        throw new Refusal(
                "The program has no main class. Write it as: [in FOLDER] [NAME=VALUE]... [-OPTION]... CLASS [ARGUMENT]...");
    }

    /** Splits a text at its spaces. Within double quotes, a backslash escapes a quote or a backslash. */
    public static List<String> wordsOf(String text) {
        if (!WORD.matcher(text).replaceAll("").isBlank()) {
            throw new Refusal("A double quote is not closed in: " + text);
        }
        return WORD.matcher(text)
                .results()
                .map(word -> QUOTED.matcher(word.group())
                        .replaceAll(it -> Matcher.quoteReplacement(it.group(1).replaceAll("\\\\([\"\\\\])", "$1"))))
                .toList();
    }

    /** The opposite of {@link #wordsOf}. */
    public static String textOf(List<String> words) {
        return words.stream()
                .map(word ->
                        word.matches("[^\\s\"#][^\\s\"]*") ? word : '"' + word.replaceAll("[\"\\\\]", "\\\\$0") + '"')
                .collect(Collectors.joining(" "));
    }

    /** The environment, as words such as {@code PORT=8080}. */
    public List<String> variables() {
        return environment.entrySet().stream()
                .map(it -> it.getKey() + "=" + it.getValue())
                .toList();
    }

    @Override
    public String toString() {
        return textOf(Stream.of(
                        folder.isEmpty() ? List.<String>of() : List.of("in", folder),
                        variables(),
                        options,
                        List.of(main),
                        arguments)
                .flatMap(List::stream)
                .toList());
    }
}
