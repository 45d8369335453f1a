package sheets.core.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Markup;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QuerySyntaxException;

/**
 * A place where a document names code.
 *
 * @param holder the paragraph or block that contains the link
 * @param path the file that the link points to, or {@code ""}
 * @param start with {@code end}, its range in the holder's text
 */
public record DocumentToCodeLink(
        Fragment holder, Sort sort, String address, String path, String label, int start, int end) {
    static final Pattern EXEMPTION = Pattern.compile("(?m)^[ \\t]*except[ \\t]+(\"(?:\\\\\"|[^\"\\n])*+\"|\\S+).*$");

    public enum Sort {
        /** A link alone in its paragraph, which is shown as the code itself. */
        EMBED,
        /** A link within a sentence. */
        MENTION,
        /** An address in a query. */
        TARGET,
        /** What a query block leaves out. */
        EXEMPTION
    }

    /** The links in a fragment's own text, in order. */
    public static List<DocumentToCodeLink> in(Fragment holder, ExpertRegistry experts) {
        return in(holder, holder.ownText().get(0), experts);
    }

    /** The links in another text of the fragment, such as a draft. */
    static List<DocumentToCodeLink> in(Fragment holder, String text, ExpertRegistry experts) {
        String document = holder.lastFile().orElse("");
        Markup markup = experts.forPath(document).markup().orElse(null);
        if (markup == null || holder.kind().role() == Kind.Role.PLACE) {
            return List.of();
        }
        List<DocumentToCodeLink> found = new ArrayList<>();
        for (Markup.Link link : markup.links(text)) {
            if (link.leadsToCode()) {
                Sort sort = holder.flavor().equals(Markup.EMBED) ? Sort.EMBED : Sort.MENTION;
                String path = link.leadsToLibrary() ? link.path() : LinkPaths.resolve(document, link.path());
                found.add(new DocumentToCodeLink(
                        holder, sort, link.title(), path, link.label(), link.start(), link.end()));
            }
        }
        markup.queryIn(text).ifPresent(block -> addFromQuery(holder, text, block, experts, found));
        found.sort(Comparator.comparingInt(DocumentToCodeLink::start));
        return found;
    }

    /** A block's query, with blanks where the exemptions were, so that its offsets stay those of the text. */
    static String queryOf(String text, Markup.QueryBlock block) {
        return EXEMPTION
                .matcher(text.substring(block.start(), block.end()))
                .replaceAll(line -> " ".repeat(line.group().length()))
                .replace('\n', ' ');
    }

    public boolean isLink() {
        return sort == Sort.EMBED || sort == Sort.MENTION;
    }

    /** The file and line, such as {@code docs/pricing.md:7}. */
    public String where() {
        Place place = holder.place().orElseThrow();
        long breaks = holder.text().chars().limit(start).filter(c -> c == '\n').count();
        return place.file() + ':' + (place.line() + breaks);
    }

    private static void addFromQuery(
            Fragment holder,
            String text,
            Markup.QueryBlock block,
            ExpertRegistry experts,
            List<DocumentToCodeLink> found) {
        for (Matcher line = EXEMPTION.matcher(text).region(block.start(), block.end()); line.find(); ) {
            String address = line.group(1).replaceFirst("^\"(.*)\"$", "$1").replace("\\\"", "\"");
            found.add(new DocumentToCodeLink(holder, Sort.EXEMPTION, address, "", "", line.start(1), line.end(1)));
        }
        try {
            for (Query.Address address :
                    Query.parse(queryOf(text, block), experts).addresses()) {
                int start = block.start() + address.start();
                int end = block.start() + address.end();
                found.add(new DocumentToCodeLink(holder, Sort.TARGET, address.value(), "", "", start, end));
            }
        } catch (QuerySyntaxException malformed) {
            // The syntax error is reported when the block is run.
        }
    }
}
