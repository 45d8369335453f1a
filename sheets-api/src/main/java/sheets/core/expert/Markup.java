package sheets.core.expert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The extra support that a document language provides: styled prose, links to code, and blocks that hold a query.
 * Sheets does the rest, so a document in any such language can be a shared sheet. Each {@code text} parameter is the
 * text of one fragment, with LF line ends.
 */
public interface Markup {
    /** The flavor of a paragraph that contains only a link to code. Sheets shows that code in its place. */
    String EMBED = "embed";

    /** The flavor of a block that holds a query. */
    String QUERY = "query";

    /** The flavor of a block that {@link #matchList} made. It belongs to the query block before it, and is no entry. */
    String MATCHES = "matches";

    /**
     * A link or an image, and its range in the text.
     *
     * @param label the label as written, including any markup
     * @param target the URL, with the markup language's escapes removed
     */
    record Link(String label, String target, String title, boolean isImage, int start, int end) {
        private static final Pattern ELSEWHERE = Pattern.compile("(?s)([a-zA-Z][\\w+.-]*:|//).*");
        private static final Pattern QUALIFIED_TYPE =
                Pattern.compile("([\\p{Ll}_][\\p{L}\\d_]*+\\.)++\\p{Lu}[\\p{L}\\d_$.]*+");

        /** Whether the target is a path rather than a web address. */
        public boolean isRelative() {
            return !ELSEWHERE.matcher(target).matches();
        }

        /** The target without its anchor, as a path relative to the document's folder. */
        public String path() {
            String path = target.replaceFirst("(?s)[#?].*", "");
            try {
                return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
            } catch (IllegalArgumentException strayPercent) {
                return path;
            }
        }

        /** Whether the target is a library's file, whose {@link #path} is the same from every document. */
        public boolean leadsToLibrary() {
            return target.startsWith(Libraries.PATH_PREFIX);
        }

        /** Whether this links to code: its title looks like an address in the target file, rather than a tooltip. */
        public boolean leadsToCode() {
            String file = path().substring(path().lastIndexOf('/') + 1);
            if (isImage || file.isEmpty() || title.isEmpty() || title.length() > 4096) {
                return false;
            } else if (!isRelative()) {
                return leadsToLibrary();
            }
            String scope = title.replaceFirst("(?s)(#|::).*", "");
            // Require an extension, because wiki links also repeat the page's name as their title.
            if ((scope.equals(file) && file.contains(".")) || scope.endsWith("/" + file)) {
                return true;
            }
            boolean isProse = file.matches("(?is).*\\.(md|markdown|txt|html?|pdf|png|svg)|[^.]*");
            return !isProse
                    && scope.matches("[\\p{L}\\d_$./-]+")
                    && (scope.length() < title.length()
                            || QUALIFIED_TYPE.matcher(scope).matches()
                            || List.of(scope.split("\\.", -1)).contains(file.replaceFirst("\\.[^.]*$", "")));
        }
    }

    /**
     * The range in a block's text that holds its query and exemptions.
     *
     * @param isRule whether every match counts as a violation
     * @param problem why the query cannot run as written, or {@code ""}
     */
    record QueryBlock(int start, int end, boolean isRule, String problem) {}

    /** A styled range of prose. Spans may be nested. */
    record Span(int start, int end, Look look) {}

    enum Look {
        TITLE,
        HEADING,
        SUBHEADING,
        STRONG,
        EMPHASIS,
        CODE,
        LINK,
        /** The marker of a list item. The item's later lines align with the text after the marker. */
        BULLET,
        /** Markup characters, which are hidden from the reader. */
        MARKUP,
        /** A line end and the indentation after it, shown as one space. */
        SOFT_BREAK
    }

    /** Returns the links and images, in text order. */
    List<Link> links(String text);

    Optional<QueryBlock> queryIn(String text);

    List<Span> spans(String text);

    /** Escapes plain text so that none of it is read as markup. */
    String escape(String words);

    /** Returns the markup for a link or an image. The label is already markup, and is not escaped. */
    String link(String label, String target, String title, boolean isImage);

    String heading(String words);

    String queryBlock(String body);

    /**
     * Returns one block that lists a query's matches for a reader without Sheets. Empty if the language has no such block.
     *
     * @param items one line of markup each, usually a link
     */
    default Optional<String> matchList(List<String> items) {
        return Optional.empty();
    }

    String rule();

    /** Returns a note as a self-contained block, so that unclosed markup in it cannot affect the next block. */
    String block(String note);

    /**
     * Renders text as HTML that runs no scripts and loads nothing.
     *
     * @param urlOf gives the URL for a link or image; if it returns empty, only the label is shown
     */
    String html(String text, Function<Link, Optional<String>> urlOf);
}
