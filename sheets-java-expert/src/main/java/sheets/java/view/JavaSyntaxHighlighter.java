package sheets.java.view;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.StyledToken;
import sheets.core.expert.StyledToken.Style;
import sheets.java.lex.AntlrJavaScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** Colours text from its tokens. */
public final class JavaSyntaxHighlighter {

    private JavaSyntaxHighlighter() {}

    public static List<StyledToken> highlight(String text) {
        JavaTokenList tokens = AntlrJavaScanner.scan(text);
        TokenSpanList comments = tokens.comments();
        BitSet contextual = ContextualKeywordFinder.in(tokens);
        List<StyledToken> styled = new ArrayList<>();
        int comment = 0;
        int annotationEnd = 0;
        for (int token = 0; token <= tokens.count(); token++) {
            int start = token < tokens.count() ? tokens.start(token) : Integer.MAX_VALUE;
            for (; comment < comments.count() && comments.start(comment) < start; comment++) {
                Style style = tokens.isDoc(comment) ? Style.DOC_COMMENT : Style.COMMENT;
                styled.add(styled(tokens, comments.start(comment), comments.end(comment), style));
            }
            if (tokens.type(token) == JavaLexer.AT && tokens.type(token + 1) != JavaLexer.INTERFACE) {
                annotationEnd = afterAnnotationName(tokens, token);
            }
            Style style = token < annotationEnd
                    ? Style.ANNOTATION
                    : contextual.get(token) ? Style.KEYWORD : styleOf(tokens, token);
            if (style != null) {
                styled.add(styled(tokens, start, tokens.end(token), style));
            }
        }
        return styled;
    }

    private static int afterAnnotationName(JavaTokenList tokens, int at) {
        int end = at + 1;
        while (tokens.isIdentifier(end)) {
            if (tokens.type(++end) != JavaLexer.DOT) {
                break;
            }
            end++;
        }
        return end;
    }

    private static @Nullable Style styleOf(JavaTokenList tokens, int token) {
        int type = tokens.type(token);
        return switch (type) {
            case JavaLexer.NUMBER -> Style.NUMBER;
            case JavaLexer.QUOTED, JavaLexer.UNCLOSED_QUOTED -> Style.STRING;
            case JavaLexer.LPAREN, JavaLexer.LBRACE, JavaLexer.LBRACKET -> Style.BRACKET;
            case JavaLexer.RPAREN, JavaLexer.RBRACE, JavaLexer.RBRACKET -> Style.BRACKET;
            case JavaLexer.CONFLICT_MARKER -> Style.ERROR;
            // The header view is coloured too, and marks its folds with an ellipsis.
            case JavaLexer.JUNK -> tokens.is(token, "…") ? Style.COMMENT : Style.ERROR;
            case JavaLexer.AT -> Style.KEYWORD;
            default -> tokens.isReservedWord(token) ? Style.KEYWORD : null;
        };
    }

    private static StyledToken styled(JavaTokenList tokens, int start, int end, Style style) {
        return new StyledToken(tokens.originalOffset(start), tokens.originalOffset(end), style);
    }
}
