package sheets.core.project.language;

import java.util.List;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Layout;
import sheets.core.expert.Markup;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.text.LineIndex;

/** Indexes documents by the code that they link to, so that they can be found without reading them all. */
public record LinkIndexSentinel(Markup markup) implements IndexSentinel {
    public static final String INDEX = "links";

    /** The facet for the name of a linked file. */
    public static final char FILE = 'f';

    /** The facet for the last name in an address. It finds the link after the code has moved to another file. */
    public static final char NAME = 'n';

    /** The facet whose words are {@link Markup#EMBED}, for any link to code, and {@link Markup#QUERY}. */
    public static final char SORT = 's';

    @Override
    public String name() {
        return INDEX;
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void index(Outline outline, Words words) {
        String text = outline.source().text();
        List<Part> parts = outline.parts();
        for (int index = 0; index < parts.size(); index++) {
            Part part = parts.get(index);
            int end = index + 1 < parts.size()
                    ? Math.min(part.end(), parts.get(index + 1).start())
                    : part.end();
            if (part.flavor().equals(Markup.QUERY)) {
                words.add(index, SORT, Markup.QUERY);
            } else if (part.flavor().equals(Markup.MATCHES)) {
                continue;
            }
            String own = text.substring(Layout.withIndent(text, part.start()), end);
            for (Markup.Link link : markup.links(LineIndex.withLf(own))) {
                if (link.leadsToCode()) {
                    words.add(index, SORT, Markup.EMBED);
                    words.add(index, FILE, fileName(link.path()));
                    words.add(index, NAME, lastName(link.title()));
                }
            }
        }
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    public static String lastName(String address) {
        String bare = address.replaceFirst("(?s)\\(.*", "");
        return bare.substring(Math.max(bare.lastIndexOf('#'), bare.lastIndexOf('.')) + 1);
    }
}
