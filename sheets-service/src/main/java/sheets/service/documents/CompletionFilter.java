package sheets.service.documents;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Assistant;
import sheets.core.text.CamelCaseMatcher;

/** Fits an assistant's completions to the text around the caret. The window and the language server share it. */
public final class CompletionFilter {
    public static final int MOST_SHOWN = 200;

    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierPart}*");

    private CompletionFilter() {}

    /**
     * What taking a completion does, besides replacing the part of the word before the caret.
     *
     * @param replacedBefore how many characters before the word are replaced too
     * @param replacedAfter how many characters after the caret are replaced too
     * @param caret the caret's offset in {@code text} afterwards
     * @param selected how many characters from there on are selected
     */
    public record Insertion(String text, int replacedBefore, int replacedAfter, int caret, int selected) {}

    /** The items that match the typed word. Closer matches come first, and equal ones keep the assistant's order. */
    public static <T> List<T> matching(String word, List<T> items, Function<T, Assistant.Completion> completionOf) {
        ToIntFunction<T> fit =
                item -> CamelCaseMatcher.fit(word, completionOf.apply(item).name());
        return items.stream()
                .filter(item -> fit.applyAsInt(item) != CamelCaseMatcher.NO_FIT)
                .sorted(Comparator.comparingInt(fit))
                .limit(MOST_SHOWN)
                .toList();
    }

    /** A completion that ends with the rest of the word after the caret replaces that rest, and keeps its parentheses. */
    public static Insertion insertionOf(Assistant.Completion completion, String text, int caret) {
        Matcher rest = WORD.matcher(text).region(caret, text.length());
        int replaced = rest.lookingAt() && completion.name().endsWith(rest.group()) ? rest.end() - caret : 0;
        boolean hasParentheses =
                text.startsWith("(", caret + replaced) && completion.text().endsWith("()");
        String inserted = completion.text().substring(0, completion.text().length() - (hasParentheses ? 2 : 0));
        int after = Math.min(completion.caret(), inserted.length());
        return new Insertion(inserted, completion.replacedBefore(), replaced, after, completion.selected());
    }
}
