package sheets.core.expert;

import java.util.List;
import sheets.core.text.Words;

/**
 * What a fragment is recognised by after an outside change. Each list is in the order of the text, and leaves out what
 * a formatter may change and what all code has, such as layout and punctuation.
 *
 * @param head the tokens that declare it, without its own name
 * @param body the tokens that say what it does or holds
 * @param prose the words of its comments
 */
public record Features(List<String> head, List<String> body, List<String> prose) {

    /** For text of which nothing is known: all its words are its body. */
    public static Features ofWords(String text) {
        return new Features(List.of(), Words.in(text), List.of());
    }
}
