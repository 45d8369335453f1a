package sheets.ui.editor.buffer;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.FileTypeUtil;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMaker;
import org.fife.ui.rsyntaxtextarea.TokenMakerFactory;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.StyledToken;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.LineIndex;

/** Highlights text with its file's expert, or else with RSyntaxTextArea's scanner for that file name. */
public record SyntaxHighlighter(ExpertRegistry experts) {
    /** Longer texts are not highlighted: the library's scanners have no time limit, and they run at every keystroke. */
    private static final int LONGEST = 500_000;

    private static final Map<String, String> MORE_TYPES = Map.of(
            "gradle", SyntaxConstants.SYNTAX_STYLE_GROOVY,
            "kts", SyntaxConstants.SYNTAX_STYLE_KOTLIN,
            "bash", SyntaxConstants.SYNTAX_STYLE_UNIX_SHELL,
            "svg", SyntaxConstants.SYNTAX_STYLE_XML,
            "toml", SyntaxConstants.SYNTAX_STYLE_INI,
            "editorconfig", SyntaxConstants.SYNTAX_STYLE_INI,
            "proto", SyntaxConstants.SYNTAX_STYLE_PROTO);

    public List<StyledToken> of(String path, String text) {
        if (path.isEmpty()) {
            return List.of();
        }
        if (!experts.forPath(path).isPlainText()) {
            return experts.highlight(path, text);
        }
        String syntax = syntaxOf(path, text);
        return syntax.equals(SyntaxConstants.SYNTAX_STYLE_NONE) || text.length() > LONGEST
                ? List.of()
                : scan(TokenMakerFactory.getDefaultInstance().getTokenMaker(syntax), text);
    }

    private static String syntaxOf(String path, String text) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        String known = MORE_TYPES.getOrDefault(
                name.substring(name.lastIndexOf('.') + 1), FileTypeUtil.get().guessContentType(new File(name), true));
        boolean isShell = text.startsWith("#!")
                && text.substring(0, LineIndex.endOfLine(text, 0)).matches(".*[/ ]\\w*sh\\b.*");
        return known.equals(SyntaxConstants.SYNTAX_STYLE_NONE) && isShell
                ? SyntaxConstants.SYNTAX_STYLE_UNIX_SHELL
                : known;
    }

    private static List<StyledToken> scan(TokenMaker scanner, String text) {
        List<StyledToken> tokens = new ArrayList<>();
        char[] all = text.toCharArray();
        int state = TokenTypes.NULL;
        int covered = 0;
        for (int start = 0; start < all.length; start = LineIndex.endOfLine(text, start) + 1) {
            int end = LineIndex.endOfLine(text, start);
            for (Token token = scanner.getTokenList(new Segment(all, start, end - start), state, start);
                    token != null;
                    token = token.getNextToken()) {
                state = token.getType();
                StyledToken.Style style = token.isPaintable() && token.length() > 0 ? styleOf(token) : null;
                if (style != null && token.getOffset() >= covered && token.getEndOffset() <= end) {
                    tokens.add(new StyledToken(token.getOffset(), token.getEndOffset(), style));
                    covered = token.getEndOffset();
                }
            }
        }
        return tokens;
    }

    private static StyledToken.@Nullable Style styleOf(Token token) {
        return switch (token.getType()) {
            case TokenTypes.RESERVED_WORD,
                    TokenTypes.RESERVED_WORD_2,
                    TokenTypes.DATA_TYPE,
                    TokenTypes.LITERAL_BOOLEAN,
                    TokenTypes.MARKUP_TAG_NAME -> StyledToken.Style.KEYWORD;
            case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE,
                    TokenTypes.LITERAL_CHAR,
                    TokenTypes.LITERAL_BACKQUOTE,
                    TokenTypes.REGEX,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE,
                    TokenTypes.MARKUP_CDATA -> StyledToken.Style.STRING;
            case TokenTypes.LITERAL_NUMBER_DECIMAL_INT,
                    TokenTypes.LITERAL_NUMBER_FLOAT,
                    TokenTypes.LITERAL_NUMBER_HEXADECIMAL,
                    TokenTypes.VARIABLE,
                    TokenTypes.MARKUP_ENTITY_REFERENCE -> StyledToken.Style.NUMBER;
            case TokenTypes.COMMENT_EOL, TokenTypes.COMMENT_MULTILINE, TokenTypes.MARKUP_COMMENT ->
                StyledToken.Style.COMMENT;
            case TokenTypes.COMMENT_DOCUMENTATION, TokenTypes.COMMENT_KEYWORD, TokenTypes.COMMENT_MARKUP ->
                StyledToken.Style.DOC_COMMENT;
            case TokenTypes.ANNOTATION,
                    TokenTypes.PREPROCESSOR,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE,
                    TokenTypes.MARKUP_PROCESSING_INSTRUCTION,
                    TokenTypes.MARKUP_DTD -> StyledToken.Style.ANNOTATION;
            default -> null;
        };
    }
}
