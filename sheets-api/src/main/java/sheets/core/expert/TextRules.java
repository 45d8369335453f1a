package sheets.core.expert;

import java.util.Map;

/**
 * What an editor needs to know to help with typing a language, besides its tokens.
 *
 * @param commentStart makes a line a comment; empty where nothing does
 * @param commentEnd ends that comment; empty where the line's end does
 * @param quotes the characters that come in pairs around a string
 * @param nestsByBrackets whether indentation follows the brackets
 * @param abbreviations what words stand for. In a text, a tab is a step of indentation, <code>${name}</code> a parameter,
 *     and <code>${}</code> where the caret ends.
 */
public record TextRules(
        String commentStart,
        String commentEnd,
        String quotes,
        boolean nestsByBrackets,
        Map<String, String> abbreviations) {
    public static final TextRules PLAIN = new TextRules("", "", "", false, Map.of());

    public TextRules {
        abbreviations = Map.copyOf(abbreviations);
    }
}
