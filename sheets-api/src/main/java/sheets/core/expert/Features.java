package sheets.core.expert;

import java.util.List;
import sheets.core.text.WordSplitter;

/**
 * The tokens by which Sheets recognises a fragment after another program has changed it. Each list is in text order.
 * Leave out anything that a formatter may change or that all code has, such as layout and punctuation.
 *
 * @param head the tokens of the declaration, without the fragment's own name
 * @param body the tokens of the body or value
 * @param prose the words of its comments
 */
public record Features(List<String> head, List<String> body, List<String> prose) {

    /** The default for text of unknown structure: every word goes into {@code body}. */
    public static Features ofWords(String text) {
        return new Features(List.of(), WordSplitter.in(text), List.of());
    }
}
