package sheets.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import sheets.core.expert.Part;

/** Nests a document's blocks under its headings, and gives each section the anchor that GitHub would. */
final class MarkdownSectionBuilder {
    private static final Pattern NOT_IN_SLUG = Pattern.compile("[^\\p{L}\\p{M}\\p{N}\\p{Pc} -]");

    private MarkdownSectionBuilder() {}

    static List<Part> nest(String path, List<MarkdownBlock> blocks) {
        List<Part> parts = new ArrayList<>();
        Deque<Integer> open = new ArrayDeque<>();
        Map<String, Integer> repeats = new HashMap<>();
        for (MarkdownBlock block : blocks) {
            while (block.level() > 0
                    && !open.isEmpty()
                    && blocks.get(open.element()).level() >= block.level()) {
                open.pop();
            }
            int container = open.isEmpty() ? Part.TOP : open.element();
            String slug = slug(block.title());
            String address = slug.isEmpty() ? "" : path + "#" + unique(slug, repeats);
            List<String> names = block.title().isEmpty() ? List.of() : List.of(block.title());
            int end = block.level() > 0 ? endOfSection(blocks, parts.size()) : block.end();
            if (block.level() > 0) {
                open.push(parts.size());
            }
            parts.add(new Part(
                    block.kind(), block.flavor(), names, address, address, container, block.start(), end, end));
        }
        return parts;
    }

    private static int endOfSection(List<MarkdownBlock> blocks, int heading) {
        int level = blocks.get(heading).level();
        int next = heading + 1;
        while (next < blocks.size()
                && (blocks.get(next).level() == 0 || blocks.get(next).level() > level)) {
            next++;
        }
        return blocks.get(next - 1).end();
    }

    private static String slug(String title) {
        String lower = title.toLowerCase(Locale.ROOT);
        return NOT_IN_SLUG.matcher(lower).replaceAll("").replace(' ', '-');
    }

    private static String unique(String slug, Map<String, Integer> repeats) {
        String candidate = slug;
        while (repeats.putIfAbsent(candidate, 0) != null) {
            candidate = slug + "-" + repeats.merge(slug, 1, Integer::sum);
        }
        return candidate;
    }
}
