package sheets.ui.editor.buffer;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.StyledToken;

/** A text with its expert's tokens, and the bracket pairs that follow from them. */
public final class TokenizedText {
    /** A longer text is scanned again only around what changed. */
    private static final int LONGEST_SCANNED_WHOLE = 600;

    /** How many tokens before and after a change may be affected by it. */
    private static final int CONTEXT = 12;

    private final String text;
    private final Function<String, List<StyledToken>> highlighter;
    private final int[] starts;
    private final int[] ends;
    private final StyledToken.Style[] styles;
    private int @Nullable [] partners;

    private TokenizedText(String text, Function<String, List<StyledToken>> highlighter, int size) {
        this.text = text;
        this.highlighter = highlighter;
        starts = new int[size];
        ends = new int[size];
        styles = new StyledToken.Style[size];
    }

    public static TokenizedText of(String text, Function<String, List<StyledToken>> highlighter) {
        List<StyledToken> tokens = highlighter.apply(text);
        var colouring = new TokenizedText(text, highlighter, tokens.size());
        colouring.fill(0, tokens, 0);
        return colouring;
    }

    public TokenizedText after(String newer) {
        if (newer.length() <= LONGEST_SCANNED_WHOLE) {
            return of(newer, highlighter);
        }
        int prefix = TextDiff.commonPrefix(text, newer);
        int settled = newer.length() - TextDiff.commonSuffix(text, newer, prefix);
        int shift = newer.length() - text.length();
        int kept = Math.max(0, indexAfter(prefix) - CONTEXT);
        // Resume at a bracket: no other token is sure to lie outside a longer construct, such as a fenced block.
        while (kept > 0 && styles[kept] != StyledToken.Style.BRACKET) {
            kept--;
        }
        if (kept == 0) {
            return of(newer, highlighter);
        }
        int from = starts[kept];
        for (int reach = LONGEST_SCANNED_WHOLE; ; reach *= 4) {
            int to = (int) Math.min(newer.length(), (long) settled + reach);
            List<StyledToken> fresh = highlighter.apply(newer.substring(from, to));
            if (to == newer.length()) {
                return joined(newer, kept, fresh, from, size());
            }
            // Tokens near the scan's end may be wrong, so old and new tokens must agree well before it.
            int last = fresh.size() - CONTEXT;
            int old = last < CONTEXT ? size() : indexAfter(fresh.get(last).start() + from - shift);
            if (old >= CONTEXT
                    && old < size()
                    && fresh.get(last - CONTEXT).start() + from >= settled
                    && IntStream.rangeClosed(0, CONTEXT)
                            .allMatch(back -> isSame(old - back, fresh.get(last - back), from - shift))) {
                return joined(newer, kept, fresh.subList(0, last), from, old);
            }
        }
    }

    public String text() {
        return text;
    }

    public int size() {
        return starts.length;
    }

    public int start(int token) {
        return starts[token];
    }

    public int end(int token) {
        return ends[token];
    }

    public StyledToken.Style style(int token) {
        return styles[token];
    }

    /** The first token that ends after an offset, or the size. */
    public int indexAfter(int offset) {
        int index = Arrays.binarySearch(ends, offset);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** The token that holds the character at an offset, or -1. */
    public int indexAt(int offset) {
        int index = indexAfter(offset);
        return index < size() && starts[index] <= offset ? index : -1;
    }

    public boolean is(int offset, StyledToken.Style style) {
        int index = indexAt(offset);
        return index >= 0 && styles[index] == style;
    }

    public boolean isComment(int offset) {
        return is(offset, StyledToken.Style.COMMENT) || is(offset, StyledToken.Style.DOC_COMMENT);
    }

    public boolean opens(int token) {
        return styles[token] == StyledToken.Style.BRACKET && "([{".indexOf(text.charAt(starts[token])) >= 0;
    }

    /** Returns the offset of the bracket that matches the one at an offset, or -1. */
    public int partnerOf(int offset) {
        int index = indexAt(offset);
        int partner = index < 0 || styles[index] != StyledToken.Style.BRACKET ? -1 : partners()[index];
        return partner < 0 ? -1 : starts[partner];
    }

    /** Returns the offset of the innermost opening bracket that encloses an offset, or -1. */
    public int openAt(int offset) {
        for (int index = indexAfter(offset) - 1; index >= 0; index--) {
            if (opens(index)) {
                return starts[index];
            }
            if (styles[index] == StyledToken.Style.BRACKET && partners()[index] >= 0) {
                index = partners()[index];
            }
        }
        return -1;
    }

    private int[] partners() {
        if (partners == null) {
            int[] found = new int[size()];
            Arrays.fill(found, -1);
            int[] open = new int[size()];
            int depth = 0;
            for (int index = 0; index < size(); index++) {
                if (opens(index)) {
                    open[depth++] = index;
                } else if (styles[index] == StyledToken.Style.BRACKET
                        && depth > 0
                        && "([{".indexOf(text.charAt(starts[open[depth - 1]]))
                                == ")]}".indexOf(text.charAt(starts[index]))) {
                    found[index] = open[--depth];
                    found[open[depth]] = index;
                }
            }
            partners = found;
        }
        return partners;
    }

    private boolean isSame(int index, StyledToken token, int base) {
        return starts[index] == token.start() + base
                && ends[index] == token.end() + base
                && styles[index] == token.style();
    }

    private TokenizedText joined(String newer, int kept, List<StyledToken> fresh, int base, int resumed) {
        var joined = new TokenizedText(newer, highlighter, kept + fresh.size() + size() - resumed);
        joined.copy(0, this, 0, kept, 0);
        joined.fill(kept, fresh, base);
        joined.copy(kept + fresh.size(), this, resumed, size(), newer.length() - text.length());
        return joined;
    }

    private void copy(int at, TokenizedText source, int from, int to, int shift) {
        System.arraycopy(source.styles, from, styles, at, to - from);
        for (int index = from; index < to; index++) {
            starts[at + index - from] = source.starts[index] + shift;
            ends[at + index - from] = source.ends[index] + shift;
        }
    }

    private void fill(int at, List<StyledToken> tokens, int base) {
        for (int index = 0; index < tokens.size(); index++) {
            starts[at + index] = tokens.get(index).start() + base;
            ends[at + index] = tokens.get(index).end() + base;
            styles[at + index] = tokens.get(index).style();
        }
    }
}
