package sheets.text.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import sheets.core.expert.StyledToken;
import sheets.core.expert.TextRules;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.text.SpellingSuggestions;

/** A language's {@code language.txt}: which of its grammar's rules are fragments, and how its tokens look. */
final class LanguageDescriptor {
    static final String FILE = "language.txt";
    private static final List<String> KEYS =
            List.of("version", "extensions", "grammar", "start", "fragment", "container", "style", "comment", "quotes");
    private static final List<String> OPTIONS = List.of("kind", "name", "role", "separator");

    /**
     * A grammar rule whose matches are fragments.
     *
     * @param name the nested rule or token that gives the fragment's name, or {@code ""}
     * @param separator the text between two such fragments, which belongs to the first; or {@code ""}
     */
    record FragmentRule(String rule, Kind kind, String name, String separator, int line) {}

    /** The name of a grammar rule or token, and the descriptor's line that mentions it. */
    record GrammarSymbol(String text, int line) {}

    final String where;
    final List<String> extensions = new ArrayList<>();
    final List<String> grammars = new ArrayList<>();
    final List<FragmentRule> rules = new ArrayList<>();
    final Map<GrammarSymbol, StyledToken.Style> styles = new LinkedHashMap<>();
    GrammarSymbol start = new GrammarSymbol("", 0);
    private List<String> comment = List.of("");
    private String quotes = "";

    /** Reads the text, or throws a {@link Refusal} with the line of a mistake. */
    LanguageDescriptor(String where, String text) {
        this.where = where;
        List<String> lines = text.lines().toList();
        boolean versioned = false;
        for (int index = 0; index < lines.size(); index++) {
            List<String> words = Stream.of(lines.get(index).split("[\\s\\u00a0]+", -1))
                    .filter(word -> !word.isEmpty())
                    .toList();
            if (!words.isEmpty() && !words.get(0).startsWith("#")) {
                if (!versioned && !words.equals(List.of("version", "1"))) {
                    throw mistake(
                            index + 1,
                            words.get(0).equals("version")
                                    ? "this Sheets reads only version 1. Upgrade Sheets"
                                    : "start with the line `version 1`");
                }
                versioned = true;
                read(words.get(0), words.subList(1, words.size()), index + 1);
            }
        }
        if (extensions.isEmpty()) {
            throw mistake(Math.max(1, lines.size()), "it names no files. Add a line such as `extensions .ini`");
        }
    }

    TextRules textRules() {
        return new TextRules(comment.get(0), comment.size() > 1 ? comment.get(1) : "", quotes, true, Map.of());
    }

    Refusal mistake(int line, String what) {
        return new Refusal(where + ':' + line + ": " + what + (what.matches("(?s).*[.?]") ? "" : "."));
    }

    private void read(String key, List<String> values, int line) {
        if (!KEYS.contains(key)) {
            throw mistake(line, unknown("key", key, KEYS));
        }
        if (values.size() < (key.equals("style") ? 2 : 1)) {
            throw mistake(
                    line, key + " needs " + (key.equals("style") ? "a style and its tokens" : "a value") + " after it");
        }
        switch (key) {
            case "extensions" -> values.forEach(ending -> extensions.add(ending.replaceFirst("^\\*", "")));
            case "grammar" -> {
                if (!values.stream().allMatch(name -> name.matches("[\\w./ -]+"))) {
                    throw mistake(line, "a grammar's file is named with letters, digits and dots");
                }
                grammars.addAll(values);
            }
            case "start" -> start = new GrammarSymbol(values.get(0), line);
            case "fragment", "container" -> rules.add(rule(key.equals("container"), values, line));
            case "style" -> {
                StyledToken.Style style = choice("style", values.get(0), List.of(StyledToken.Style.values()), line);
                values.stream().skip(1).forEach(token -> styles.put(new GrammarSymbol(token, line), style));
            }
            case "comment" -> comment = values;
            case "quotes" -> quotes = String.join("", values);
            default -> {}
        }
    }

    private FragmentRule rule(boolean isContainer, List<String> values, int line) {
        Map<String, String> options = new HashMap<>();
        for (int at = 1; at < values.size(); at += 2) {
            if (!OPTIONS.contains(values.get(at))) {
                throw mistake(line, unknown("option", values.get(at), OPTIONS));
            }
            if (at + 1 == values.size()) {
                throw mistake(line, values.get(at) + " needs a value after it");
            }
            options.put(values.get(at), values.get(at + 1));
        }
        String kind = options.getOrDefault(
                "kind", values.get(0).replaceAll("(?<=[a-z])(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT));
        if (!kind.matches("[a-z][a-z0-9-]*")
                || Stream.concat(Kind.CORE.stream(), Stream.of(Kind.SEPARATOR))
                        .anyMatch(own -> own.name().equals(kind))) {
            throw mistake(line, kind + " cannot be a kind's name. Give another, in lower case, after `kind`");
        }
        List<Kind.Role> roles = List.of(Kind.Role.DATA, Kind.Role.ROUTINE, Kind.Role.PROSE, Kind.Role.OTHER);
        Kind.Role role =
                isContainer ? Kind.Role.CONTAINER : choice("role", options.getOrDefault("role", "data"), roles, line);
        if (rules.stream()
                .anyMatch(other -> other.rule().equals(values.get(0))
                        || (other.kind().name().equals(kind) && other.kind().role() != role))) {
            throw mistake(line, "an earlier line has this rule, or gives this kind another role. Take one out");
        }
        String separator = options.getOrDefault("separator", "").replaceFirst("^'(.+)'$", "$1");
        return new FragmentRule(values.get(0), new Kind(kind, role), options.getOrDefault("name", ""), separator, line);
    }

    private <T extends Enum<T>> T choice(String what, String given, List<T> choices, int line) {
        List<String> names = choices.stream()
                .map(it -> it.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        if (!names.contains(given)) {
            throw mistake(line, unknown(what, given, names));
        }
        return choices.get(names.indexOf(given));
    }

    static String unknown(String what, String given, List<String> known) {
        String guess = SpellingSuggestions.didYouMean(given, known);
        return "there is no " + what + " " + given + "."
                + (guess.isEmpty() ? " The choices are " + String.join(", ", known) : guess);
    }
}
