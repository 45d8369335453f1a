package sheets.core.expert;

import java.util.Map;

/**
 * What the editor needs to know about a language to help with typing.
 *
 * @param commentStart the text that comments out a line; empty if the language has no comments
 * @param commentEnd the text that ends such a comment; empty if it ends with the line
 * @param quotes the characters that enclose a string
 * @param nestsByBrackets whether indentation follows the brackets
 * @param abbreviations templates, by the word that expands to them. In a template, a tab is one level of indentation,
 *     <code>${name}</code> is a parameter, and <code>${}</code> is the final caret position.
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
