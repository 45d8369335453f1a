package sheets.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Markup;
import sheets.core.expert.StyledToken;
import sheets.core.expert.StyledToken.Style;
import sheets.core.model.Kind;

/** Reads a document with commonmark. Nesting is bounded, and the tree is walked without recursion. */
final class MarkdownBlockParser {
    private static final int DEEPEST = 50;

    /** The limit on markup characters. Each can create several nodes, and many in one paragraph take quadratic time. */
    private static final int MOST_MARKS = 200_000;

    private static final Pattern MARK = Pattern.compile("[*_\\[\\]!`<|&\\\\]|(?:[-+]|\\d[.)])[ \t]");

    static final Parser PARSER = Parser.builder()
            .extensions(List.of(TablesExtension.create()))
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .maxOpenBlockParsers(DEEPEST)
            .maxInlineNesting(DEEPEST)
            .build();

    /** A line of dashes followed by a blank line is a horizontal rule, not the start of front matter. */
    private static final Pattern FRONT_MATTER_OPENING = Pattern.compile("(---|\\+\\+\\+)[ \t]*+\\R(?![ \t]*+\\R)");

    private MarkdownBlockParser() {}

    static boolean isTooDense(String text) {
        return text.length() > MOST_MARKS
                && MARK.matcher(text).results().skip(MOST_MARKS).findAny().isPresent();
    }

    static List<MarkdownBlock> of(String text) {
        List<MarkdownBlock> blocks = new ArrayList<>();
        int offset = frontMatterEnd(text);
        if (offset > 0) {
            blocks.add(new MarkdownBlock(MarkdownKinds.FRONT_MATTER, "", 0, "", 0, offset));
        }
        // Each block runs up to the next one, so that no text can fall between two.
        int start = offset;
        for (Node node = PARSER.parse(text.substring(offset)).getFirstChild(); node != null; node = node.getNext()) {
            Node next = node.getNext();
            if (next != null && next.getSourceSpans().isEmpty()) {
                continue;
            }
            int limit = next == null ? text.length() : Math.max(start, offset + MarkdownSpanFinder.start(next));
            int end = limit;
            while (start < end && Character.isWhitespace(text.charAt(start))) {
                start++;
            }
            while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
                end--;
            }
            if (start < end) {
                boolean listsMatches =
                        node instanceof BlockQuote && MarkdownLinkQueryCodec.isMatchList(text.substring(start, end));
                blocks.add(
                        listsMatches
                                ? new MarkdownBlock(MarkdownKinds.LIST, Markup.MATCHES, 0, "", start, end)
                                : block(node, start, end));
            }
            start = limit;
        }
        return blocks;
    }

    /** Highlights front matter, headings, code blocks and inline code. */
    static List<StyledToken> styles(String text) {
        List<StyledToken> styles = new ArrayList<>();
        int offset = frontMatterEnd(text);
        if (offset > 0) {
            styles.add(new StyledToken(0, offset, Style.COMMENT));
        }
        Node document = PARSER.parse(text.substring(offset));
        for (Node node = document; node != null; ) {
            boolean styled = node instanceof Heading || node instanceof Code || isCodeBlock(node);
            if (styled) {
                for (SourceSpan line : node.getSourceSpans()) {
                    int start = offset + line.getInputIndex();
                    styles.add(new StyledToken(
                            start, start + line.getLength(), node instanceof Heading ? Style.HEADING : Style.STRING));
                }
            }
            node = following(node, !styled, document);
        }
        return styles;
    }

    static int frontMatterEnd(String text) {
        Matcher opening = FRONT_MATTER_OPENING.matcher(text);
        if (!opening.lookingAt()) {
            return 0;
        }
        String fence = opening.group(1).equals("---") ? "---|\\.\\.\\." : "\\+\\+\\+";
        Matcher closing = Pattern.compile("(?m)^(" + fence + ")[ \t]*+$").matcher(text);
        return closing.find(opening.end()) ? closing.end(1) : 0;
    }

    private static MarkdownBlock block(Node node, int start, int end) {
        if (node instanceof Heading heading) {
            return new MarkdownBlock(MarkdownKinds.SECTION, "", heading.getLevel(), plainText(heading), start, end);
        }
        return new MarkdownBlock(kindOf(node), flavorOf(node), 0, "", start, end);
    }

    private static Kind kindOf(Node node) {
        if (node instanceof Paragraph) {
            return MarkdownKinds.PARAGRAPH;
        }
        if (node instanceof ListBlock) {
            return MarkdownKinds.LIST;
        }
        if (node instanceof TableBlock) {
            return MarkdownKinds.TABLE;
        }
        return isCodeBlock(node) ? MarkdownKinds.CODE_BLOCK : MarkdownKinds.BLOCK;
    }

    private static String flavorOf(Node node) {
        if (node instanceof Paragraph
                && node.getFirstChild() instanceof Link link
                && link.getNext() == null
                && MarkdownLinkQueryCodec.describe(link, "", 0, 0).leadsToCode()) {
            return Markup.EMBED;
        }
        if (MarkdownLinkQueryCodec.holdsQuery(node)) {
            return Markup.QUERY;
        }
        if (node instanceof BlockQuote) {
            return "quote";
        }
        if (node instanceof ThematicBreak) {
            return "rule";
        }
        if (node instanceof HtmlBlock) {
            return "html";
        }
        return node instanceof LinkReferenceDefinition ? "link" : "";
    }

    private static boolean isCodeBlock(Node node) {
        return node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock;
    }

    private static String plainText(Heading heading) {
        var text = new StringBuilder();
        for (Node node = heading; node != null; node = following(node, true, heading)) {
            if (node instanceof Text words) {
                text.append(words.getLiteral());
            } else if (node instanceof Code code) {
                text.append(code.getLiteral());
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                text.append(' ');
            }
        }
        return text.toString().strip();
    }

    /** The next node under a root, in the order of the text. */
    static @Nullable Node following(Node node, boolean descend, Node root) {
        if (descend && node.getFirstChild() != null) {
            return node.getFirstChild();
        }
        for (Node above = node; !above.equals(root); above = above.getParent()) {
            if (above.getNext() != null) {
                return above.getNext();
            }
        }
        return null;
    }
}
