package sheets.core.expert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a language of documents adds: prose with styles, links to code, and blocks that hold a query. Core does the
 * rest, so any such language can be a shared sheet. Each text is one fragment's, with LF line ends.
 */
public interface Markup {
    /** The flavor of a paragraph that is nothing but a link to code, and so stands for that code. */
    String EMBED = "embed";

    /** The flavor of a block that holds a query. */
    String QUERY = "query";

    /**
     * A link or an image, and its range in the text.
     *
     * @param label as it is written, with any markup
     * @param target as a URL, with the markup's own escapes undone
     */
    record Link(String label, String target, String title, boolean isImage, int start, int end) {
        private static final Pattern ELSEWHERE = Pattern.compile("(?s)([a-zA-Z][\\w+.-]*:|//).*");
        private static final Pattern QUALIFIED_TYPE =
                Pattern.compile("([\\p{Ll}_][\\p{L}\\d_]*+\\.)++\\p{Lu}[\\p{L}\\d_$.]*+");

        /** Whether the target is a path, and not on the web. */
        public boolean isRelative() {
            return !ELSEWHERE.matcher(target).matches();
        }

        /** The target without its anchor, as a path from the document's folder. */
        public String path() {
            String path = target.replaceFirst("(?s)[#?].*", "");
            try {
                return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
            } catch (IllegalArgumentException strayPercent) {
                return path;
            }
        }

        /** Whether the title has the shape of an address in the file that the link leads to, and is no mere tooltip. */
        public boolean leadsToCode() {
            String file = path().substring(path().lastIndexOf('/') + 1);
            if (isImage || file.isEmpty() || title.isEmpty() || title.length() > 4096 || !isRelative()) {
                return false;
            }
            String scope = title.replaceFirst("(?s)(#|::).*", "");
            // A name with no extension, and a title that repeats it, is how a page of a wiki is linked.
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
     * The range of a block's text that is its query and exemptions.
     *
     * @param isRule whether a match is a fault
     * @param problem why it cannot be run as it is written, or {@code ""}
     */
    record QueryBlock(int start, int end, boolean isRule, String problem) {}

    /** A range of prose, and how it looks. Ranges may lie inside each other. */
    record Span(int start, int end, Look look) {}

    /** How a span of prose looks. */
    enum Look {
        TITLE,
        HEADING,
        SUBHEADING,
        STRONG,
        EMPHASIS,
        CODE,
        LINK,
        /** What marks an item of a list. The item's further lines start below what follows it. */
        BULLET,
        /** Punctuation that a reader does not see. */
        MARKUP,
        /** A line end, with the indentation after it, that reads as one space. */
        SOFT_BREAK
    }

    /** In order. */
    List<Link> links(String text);

    Optional<QueryBlock> queryIn(String text);

    List<Span> spans(String text);

    /** Writes plain words so that none is taken for markup. */
    String escape(String words);

    /** Writes a link, or an image. The label is markup already. */
    String link(String label, String target, String title, boolean isImage);

    String heading(String words);

    String queryBlock(String body);

    String rule();

    /** Writes a note so that nothing which it leaves open runs on into the next block. */
    String block(String note);

    /**
     * Renders text as HTML in which nothing runs or loads.
     *
     * @param urlOf where a link or image is to lead; with no answer, only its label is shown
     */
    String html(String text, Function<Link, Optional<String>> urlOf);
}
