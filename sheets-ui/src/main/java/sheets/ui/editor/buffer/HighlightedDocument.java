package sheets.ui.editor.buffer;

import java.util.List;
import java.util.function.Function;
import javax.swing.event.DocumentEvent;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMakerBase;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.StyledToken;

/** A Swing document that an expert highlights as a whole, although the editor asks for tokens line by line. */
public final class HighlightedDocument extends RSyntaxDocument {
    private static final long serialVersionUID = 1L;

    private final transient Function<String, List<StyledToken>> highlighter;
    private transient @Nullable String text;
    private transient @Nullable TokenizedText colouring;

    HighlightedDocument(Function<String, List<StyledToken>> highlighter) {
        super(SyntaxConstants.SYNTAX_STYLE_NONE);
        this.highlighter = highlighter;
        setSyntaxStyle(new LineTokens());
    }

    @Override
    protected void fireInsertUpdate(DocumentEvent event) {
        text = null;
        super.fireInsertUpdate(event);
    }

    @Override
    protected void fireRemoveUpdate(DocumentEvent event) {
        text = null;
        super.fireRemoveUpdate(event);
    }

    /** Returns the text, which is cached until the document changes. */
    String text() {
        if (text == null) {
            text = EditorBuffer.textOf(this);
        }
        return text;
    }

    TokenizedText colouring() {
        if (colouring == null) {
            colouring = TokenizedText.of(text(), highlighter);
        } else if (!colouring.text().equals(text())) {
            colouring = colouring.after(text());
        }
        return colouring;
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
            TokenizedText all = colouring();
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
