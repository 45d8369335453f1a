package sheets.ui.editor.buffer;

import javax.swing.text.BadLocationException;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMakerBase;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import sheets.core.expert.StyledToken;
import sheets.core.project.language.ExpertRegistry;

/** A read-only Swing document that an expert highlights as a whole, although the editor asks for tokens line by line. */
public final class HighlightedDocument extends RSyntaxDocument {
    private static final long serialVersionUID = 1L;

    private final transient TokenizedText all;

    /** An empty file name means no highlighting. */
    public HighlightedDocument(String file, String given, ExpertRegistry experts) {
        super(SyntaxConstants.SYNTAX_STYLE_NONE);
        String text = CommonIndent.of(given).hide(given);
        all = TokenizedText.of(text, code -> new SyntaxHighlighter(experts).of(file, code));
        try {
            insertString(0, text, null);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        setSyntaxStyle(new LineTokens());
    }

    public static int typeOf(StyledToken.Style style) {
        return switch (style) {
            case KEYWORD -> TokenTypes.RESERVED_WORD;
            case STRING -> TokenTypes.LITERAL_STRING_DOUBLE_QUOTE;
            case NUMBER -> TokenTypes.LITERAL_NUMBER_DECIMAL_INT;
            case COMMENT -> TokenTypes.COMMENT_MULTILINE;
            case DOC_COMMENT -> TokenTypes.COMMENT_DOCUMENTATION;
            case ANNOTATION -> TokenTypes.ANNOTATION;
            case BRACKET -> TokenTypes.SEPARATOR;
            case HEADING -> TokenTypes.RESERVED_WORD_2;
            case ERROR -> TokenTypes.ERROR_IDENTIFIER;
        };
    }

    private final class LineTokens extends TokenMakerBase {

        @Override
        public int getLastTokenTypeOnLine(Segment line, int initialType) {
            return TokenTypes.NULL;
        }

        @Override
        public Token getTokenList(Segment line, int initialType, int lineStart) {
            resetTokenList();

            int lineEnd = lineStart + line.count;
            int at = lineStart;
            for (int i = all.indexAfter(lineStart); i < all.size() && all.start(i) < lineEnd; i++) {
                at = add(line, lineStart, at, all.start(i), TokenTypes.IDENTIFIER);
                at = add(line, lineStart, at, Math.min(all.end(i), lineEnd), typeOf(all.style(i)));
            }
            add(line, lineStart, at, lineEnd, TokenTypes.IDENTIFIER);
            addNullToken();
            return firstToken;
        }

        private int add(Segment line, int lineStart, int start, int end, int type) {
            if (end > start) {
                int shift = line.offset - lineStart;
                boolean blank = line.subSequence(start - lineStart, end - lineStart)
                        .chars()
                        .allMatch(Character::isWhitespace);
                addToken(line.array, start + shift, end + shift - 1, blank ? TokenTypes.WHITESPACE : type, start);
            }
            return Math.max(start, end);
        }
    }
}
