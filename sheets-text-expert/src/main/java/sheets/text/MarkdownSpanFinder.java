package sheets.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Markup.Look;
import sheets.core.expert.Markup.Span;

/** Finds the styled spans in a piece of Markdown. */
final class MarkdownSpanFinder {
    private static final Pattern ESCAPE = Pattern.compile("\\\\\\p{Punct}");
    private static final Pattern MARKER = Pattern.compile("[ \\t]*([-+*]|\\d+[.)])[ \\t]*");

    private final String text;
    private final List<Span> spans = new ArrayList<>();

    private MarkdownSpanFinder(String text) {
        this.text = text;
    }

    static List<Span> of(String text) {
        var found = new MarkdownSpanFinder(text);
        Node root = MarkdownBlockParser.PARSER.parse(text);
        for (Node node = root; node != null; node = MarkdownBlockParser.following(node, true, root)) {
            if (node instanceof SoftLineBreak) {
                found.addBreak(node);
            } else if (isPlaced(node)) {
                found.add(node);
            }
        }
        return found.spans;
    }

    /** Whether there is a node, and the parser knows where it is in the text. */
    static boolean isPlaced(@Nullable Node node) {
        return node != null && !node.getSourceSpans().isEmpty();
    }

    static int start(Node node) {
        return node.getSourceSpans().get(0).getInputIndex();
    }

    static int end(Node node) {
        SourceSpan last = node.getSourceSpans().get(node.getSourceSpans().size() - 1);
        return last.getInputIndex() + last.getLength();
    }

    private void add(Node node) {
        int start = start(node);
        int end = end(node);
        if (node instanceof Heading heading) {
            wrap(node, heading.getLevel() == 1 ? Look.TITLE : heading.getLevel() == 2 ? Look.HEADING : Look.SUBHEADING);
        } else if (node instanceof StrongEmphasis) {
            wrap(node, Look.STRONG);
        } else if (node instanceof Emphasis) {
            wrap(node, Look.EMPHASIS);
        } else if (MarkdownLinkQueryCodec.isLink(node)) {
            wrap(node, Look.LINK);
        } else if (node instanceof Code) {
            int ticks = (int)
                    text.substring(start, end).chars().takeWhile(c -> c == '`').count();
            add(start, end, Look.CODE);
            add(start, start + ticks, Look.MARKUP);
            add(end - ticks, end, Look.MARKUP);
        } else if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock || node instanceof TableBlock) {
            add(start, end, Look.CODE);
        } else if (node instanceof ListItem) {
            Matcher marker = MARKER.matcher(text).region(start, end);
            if (marker.lookingAt()) {
                add(marker.start(1), marker.end(), Look.BULLET);
            }
        } else if (node instanceof Text) {
            ESCAPE.matcher(text)
                    .region(start, end)
                    .results()
                    .forEach(escape -> add(escape.start(), escape.start() + 1, Look.MARKUP));
        }
    }

    /** Styles a node, and marks the text before and after its children as markup. */
    private void wrap(Node node, Look look) {
        add(start(node), end(node), look);
        Node first = node.getFirstChild();
        if (isPlaced(first) && isPlaced(node.getLastChild())) {
            add(start(node), start(first), Look.MARKUP);
            add(end(node.getLastChild()), end(node), Look.MARKUP);
        }
    }

    private void addBreak(Node node) {
        Node before = node.getPrevious();
        Node after = node.getNext();
        if (isPlaced(before) && isPlaced(after)) {
            add(/* start= */ end(before), /* end= */ start(after), Look.SOFT_BREAK);
        }
    }

    private void add(int start, int end, Look look) {
        if (start < end) {
            spans.add(new Span(start, end, look));
        }
    }
}
