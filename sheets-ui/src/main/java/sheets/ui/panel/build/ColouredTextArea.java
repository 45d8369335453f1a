package sheets.ui.panel.build;

import com.formdev.flatlaf.ui.FlatTextAreaUI;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.swing.JTextArea;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultCaret;
import javax.swing.text.Element;
import javax.swing.text.PlainView;
import javax.swing.text.Utilities;
import javax.swing.text.View;
import sheets.core.model.TextRange;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;

/** A read-only text area that only grows at its end, in several colours. It is far quicker than a styled document. */
final class ColouredTextArea extends JTextArea {
    /** A place in a source file, as stack frames and compilers write it. */
    private static final Pattern LINK = Pattern.compile("(?<![\\w$./-])[\\w$./-]++(?<=\\.[a-z]{1,6}):\\[?\\d++");

    private static final long serialVersionUID = 1L;

    /** Where each colour starts, counted from the start of all the text that there has been. */
    private final transient NavigableMap<Long, ThemeColor> inks = new TreeMap<>();

    private long removed;

    @Override
    public void updateUI() {
        setUI(new FlatTextAreaUI() {
            @Override
            public View create(Element root) {
                return new ColouredView(root);
            }
        });
        ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    }

    void append(List<AnsiDecoder.Span> spans) {
        var text = new StringBuilder();
        for (AnsiDecoder.Span span : spans) {
            long start = removed + getDocument().getLength() + text.length();
            if (span.ink() != inkAt(start)) {
                inks.put(start, span.ink());
            }
            text.append(span.text());
        }
        append(text.toString());
    }

    void removeStart(int length) {
        replaceRange("", 0, length);
        removed += length;
        inks.put(removed, inkAt(removed));
        inks.headMap(removed).clear();
    }

    String lineAt(int offset) {
        Element line = getDocument()
                .getDefaultRootElement()
                .getElement(getDocument().getDefaultRootElement().getElementIndex(offset));
        return TextPositions.inRange(
                () -> getText(line.getStartOffset(), line.getEndOffset() - 1 - line.getStartOffset()));
    }

    /** The link that has an offset, or else the next one on its line. */
    Optional<TextRange> linkFrom(int offset) {
        int start = TextPositions.inRange(() -> getLineStartOffset(getLineOfOffset(offset)));
        return LINK.matcher(lineAt(offset))
                .results()
                .map(link -> new TextRange(start + link.start(), start + link.end()))
                .filter(link -> link.end() > offset)
                .findFirst();
    }

    private ThemeColor inkAt(long position) {
        Map.Entry<Long, ThemeColor> start = inks.floorEntry(position);
        return start == null ? ThemeColor.TEXT : start.getValue();
    }

    private final class ColouredView extends PlainView {
        ColouredView(Element root) {
            super(root);
        }

        @Override
        protected float drawUnselectedText(Graphics2D g, float x, float y, int from, int to)
                throws BadLocationException {
            // Swing's public method for drawing tabbed text does not apply the component's own hints.
            FontRenderContext rendering = getFontMetrics(getFont()).getFontRenderContext();
            g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, rendering.getAntiAliasingHint());
            float left = x;
            for (int at = from; at < to; ) {
                int start = at;
                Optional<TextRange> link = linkFrom(at);
                boolean isLink = link.filter(it -> it.start() <= start).isPresent();
                long nextInk = Objects.requireNonNullElse(inks.higherKey(removed + at), Long.MAX_VALUE) - removed;
                at = (int) Math.min(
                        Math.min(to, nextInk),
                        link.map(it -> isLink ? it.end() : it.start()).orElse(to));
                getDocument().getText(start, at - start, getLineBuffer());
                g.setColor((isLink ? ThemeColor.ACCENT : inkAt(removed + start)).color());
                left = Utilities.drawTabbedText(getLineBuffer(), left, y, g, this, start);
            }
            return left;
        }

        @Override
        protected float drawSelectedText(Graphics2D g, float x, float y, int from, int to) throws BadLocationException {
            return drawUnselectedText(g, x, y, from, to);
        }
    }
}
