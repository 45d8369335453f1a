package sheets.java.lex;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Gives ANTLR one ASCII character for each UTF-16 unit. ANTLR caches lexer transitions only for ASCII, and its own
 * streams count code points.
 */
final class AntlrAsciiCharStream implements CharStream {
    private final char[] text;
    private int index;

    AntlrAsciiCharStream(String text) {
        this.text = text.toCharArray();
    }

    @Override
    public int LA(int distance) {
        int at = distance > 0 ? index + distance - 1 : index + distance;
        return at < 0 || at >= text.length ? EOF : UnicodeCharClassifier.asAscii(text, at);
    }

    @Override
    public void consume() {
        index++;
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public void seek(int newIndex) {
        index = newIndex;
    }

    @Override
    public int size() {
        return text.length;
    }

    @Override
    public int mark() {
        return -1;
    }

    @Override
    public void release(int marker) {
        // The whole text stays in memory, so there is nothing to release.
    }

    @Override
    public String getText(Interval interval) {
        return new String(text, interval.a, Math.min(interval.length(), text.length - interval.a));
    }

    @Override
    public String getSourceName() {
        return UNKNOWN_SOURCE_NAME;
    }
}
