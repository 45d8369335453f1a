package sheets.ui.text;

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

/** A document coloured by an expert, which sees the whole text where the editor asks line by line. */
final class ExpertDocument extends RSyntaxDocument {
    private static final long serialVersionUID = 1L;

    private final transient Function<String, List<StyledToken>> highlighter;
    private transient @Nullable List<StyledToken> tokens;

    ExpertDocument(Function<String, List<StyledToken>> highlighter) {
        super(SyntaxConstants.SYNTAX_STYLE_NONE);
        this.highlighter = highlighter;
        setSyntaxStyle(new LineTokens());
    }

    @Override
    protected void fireInsertUpdate(DocumentEvent event) {
        tokens = null;
        super.fireInsertUpdate(event);
    }

    @Override
    protected void fireRemoveUpdate(DocumentEvent event) {
        tokens = null;
        super.fireRemoveUpdate(event);
    }

    private List<StyledToken> tokens() {
        if (tokens == null) {
            tokens = highlighter.apply(Buffer.textOf(this));
        }
        return tokens;
    }

    private static int typeOf(StyledToken.Style style) {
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

        /** Lets the editor line a closing bracket up with its partner. Only an expert's brackets have partners. */
        @Override
        public boolean getCurlyBracesDenoteCodeBlocks(int language) {
            return true;
        }

        @Override
        public boolean getShouldIndentNextLineAfter(@Nullable Token last) {
            return last != null && last.getType() == TokenTypes.SEPARATOR && "{([".contains(last.getLexeme());
        }

        @Override
        public int getLastTokenTypeOnLine(Segment line, int initialType) {
            return TokenTypes.NULL;
        }

        @Override
        public Token getTokenList(Segment line, int initialType, int lineStart) {
            resetTokenList();
            List<StyledToken> all = tokens();
            int lineEnd = lineStart + line.count;
            int at = lineStart;
            for (int i = firstEndingAfter(all, lineStart);
                    i < all.size() && all.get(i).start() < lineEnd;
                    i++) {
                StyledToken token = all.get(i);
                at = add(line, lineStart, at, token.start(), TokenTypes.IDENTIFIER);
                at = add(line, lineStart, at, Math.min(token.end(), lineEnd), typeOf(token.style()));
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

        private int firstEndingAfter(List<StyledToken> all, int offset) {
            int low = 0;
            int high = all.size();
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (all.get(middle).end() <= offset) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }
}
