package sheets.text;

import static sheets.text.MarkdownBlockParser.PARSER;
import static sheets.text.MarkdownSpanFinder.end;
import static sheets.text.MarkdownSpanFinder.isPlaced;
import static sheets.text.MarkdownSpanFinder.start;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Block;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.ThematicBreak;
import org.commonmark.renderer.html.HtmlRenderer;
import sheets.core.expert.Markup;
import sheets.core.expert.Markup.Look;
import sheets.core.text.LineIndex;

/** Reads and writes Markdown's links and query blocks. */
final class MarkdownLinkQueryCodec implements Markup {
    private static final String LANGUAGE = "sheets";
    private static final String QUOTE = "> ";
    private static final String MATCHES_CAPTION = QUOTE + "Links to the matches, for readers without Sheets";

    @Override
    public List<Link> links(String text) {
        List<Link> links = new ArrayList<>();
        if (!text.contains("](") || MarkdownBlockParser.frontMatterEnd(text) > 0) {
            return links;
        }
        Node root = PARSER.parse(text);
        for (Node node = root; node != null; node = MarkdownBlockParser.following(node, true, root)) {
            if (isLink(node) && isPlaced(node) && text.charAt(end(node) - 1) == ')') {
                Node last = node.getLastChild();
                String label = isPlaced(last) ? text.substring(text.indexOf('[', start(node)) + 1, end(last)) : "";
                links.add(describe(node, label, start(node), end(node)));
            }
        }
        return links;
    }

    @Override
    public Optional<QueryBlock> queryIn(String text) {
        Node first = text.contains(LANGUAGE) ? PARSER.parse(text).getFirstChild() : null;
        if (first == null || !holdsQuery(first)) {
            return Optional.empty();
        }
        if (!(first instanceof FencedCodeBlock block)) {
            return Optional.of(new QueryBlock(
                    0, 0, false, "It is inside a list or a quote. Move it to the top level, with no indentation."));
        }
        int start = Math.min(text.length(), LineIndex.endOfLine(text, 0) + 1);
        int end = block.getClosingFenceLength() == null
                ? text.length()
                : text.stripTrailing().lastIndexOf('\n');
        String marker = String.join(" ", wordsOf(block));
        boolean isRule = marker.equals(LANGUAGE + " rule");
        boolean isKnown = isRule || marker.equals(LANGUAGE);
        String problem = isKnown ? "" : "It is marked `" + marker + "`. Mark it `sheets`, or `sheets rule`.";
        return Optional.of(new QueryBlock(start, Math.max(start, end), isRule, problem));
    }

    @Override
    public List<Span> spans(String text) {
        if (isMatchList(text)) {
            // Sheets shows the matches themselves, so only the caption is left.
            return List.of(
                    new Span(0, QUOTE.length(), Look.MARKUP),
                    new Span(QUOTE.length(), MATCHES_CAPTION.length(), Look.EMPHASIS),
                    new Span(MATCHES_CAPTION.length(), text.length(), Look.MARKUP));
        }
        return MarkdownSpanFinder.of(text);
    }

    @Override
    public String escape(String words) {
        return words.replaceAll("[\\\\`*\\[\\]<>&#!|~]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])", "\\\\$0");
    }

    @Override
    public String link(String label, String target, String title, boolean isImage) {
        return (isImage ? "![" : "[") + label + "](" + target
                + (title.isEmpty() ? "" : " \"" + title.replaceAll("[\\\\\"&]", "\\\\$0") + '"') + ')';
    }

    @Override
    public String heading(String words) {
        return "# " + escape(words);
    }

    @Override
    public String queryBlock(String body) {
        return fenced(LANGUAGE, body);
    }

    /** A quote is one block, which a list of the user's own after it cannot continue. */
    @Override
    public Optional<String> matchList(List<String> items) {
        return Optional.of(items.stream()
                .map(item -> '\n' + QUOTE + "- " + item)
                .collect(Collectors.joining("", MATCHES_CAPTION + ":\n>", "")));
    }

    /** A list to which the user has added prose is an ordinary quote, so that Sheets never overwrites that prose. */
    static boolean isMatchList(String text) {
        return text.startsWith(MATCHES_CAPTION + ':')
                && text.substring(MATCHES_CAPTION.length() + 1)
                        .lines()
                        .allMatch(line -> line.isBlank() || line.strip().equals(">") || line.startsWith(QUOTE + "- "));
    }

    @Override
    public String rule() {
        return "---";
    }

    @Override
    public String block(String note) {
        boolean isClosed = PARSER.parse(note + "\n\n***").getLastChild() instanceof ThematicBreak;
        return isClosed ? note : fenced("", note);
    }

    @Override
    public String html(String text, Function<Link, Optional<String>> urlOf) {
        Node root = PARSER.parse(text.substring(MarkdownBlockParser.frontMatterEnd(text)));
        List<Node> all = Stream.iterate(root, Objects::nonNull, node -> MarkdownBlockParser.following(node, true, root))
                .toList();
        for (Node node : all) {
            if (isLink(node)) {
                retarget(node, urlOf.apply(describe(node, "", 0, 0)));
            } else if (node instanceof HtmlBlock html
                    && html.getLiteral().strip().matches("(?s)<!--.*-->")) {
                node.unlink();
            }
        }
        return HtmlRenderer.builder()
                .extensions(List.of(TablesExtension.create()))
                .escapeHtml(true)
                .build()
                .render(root);
    }

    static Link describe(Node node, String label, int start, int end) {
        if (node instanceof Image image) {
            return new Link(label, image.getDestination(), Objects.toString(image.getTitle(), ""), true, start, end);
        }
        var link = (org.commonmark.node.Link) node;
        return new Link(label, link.getDestination(), Objects.toString(link.getTitle(), ""), false, start, end);
    }

    /** Also finds nested query blocks, so that a misplaced rule is reported rather than ignored. */
    static boolean holdsQuery(Node node) {
        for (Deque<Node> waiting = new ArrayDeque<>(List.of(node)); !waiting.isEmpty(); ) {
            Node next = waiting.remove();
            if (next instanceof FencedCodeBlock block && wordsOf(block).get(0).equals(LANGUAGE)) {
                return true;
            }
            for (Node child = next.getFirstChild(); child instanceof Block; child = child.getNext()) {
                waiting.add(child);
            }
        }
        return false;
    }

    static boolean isLink(Node node) {
        return node instanceof org.commonmark.node.Link || node instanceof Image;
    }

    /** Sets a link's URL or, if there is none, replaces the link with its label. */
    private static void retarget(Node node, Optional<String> url) {
        if (url.isEmpty()) {
            while (node.getFirstChild() != null) {
                node.insertBefore(node.getFirstChild());
            }
            node.unlink();
        } else if (node instanceof Image image) {
            image.setDestination(url.get());
        } else {
            ((org.commonmark.node.Link) node).setDestination(url.get());
        }
    }

    private static List<String> wordsOf(FencedCodeBlock block) {
        return List.of(Objects.toString(block.getInfo(), "").split("\\s+", -1));
    }

    private static String fenced(String language, String body) {
        Stream<MatchResult> runs = Pattern.compile("`+").matcher(body).results();
        int longest = runs.mapToInt(run -> run.end() - run.start()).max().orElse(0);
        String fence = "`".repeat(Math.max(3, longest + 1));
        return fence + language + '\n' + body + '\n' + fence;
    }
}
