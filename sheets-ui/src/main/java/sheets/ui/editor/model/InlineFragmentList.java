package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.document.LinkedDocument;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;

/**
 * A list of fragments shown below another fragment: the value of a list attribute, or the code that a document embeds.
 *
 * @param entries the first few fragments, loaded
 */
public record InlineFragmentList(
        FragmentId under, String key, List<SheetEntryViewModel> entries, int size, Optional<EmbedInfo> shown) {
    /** How many entries of an attribute are loaded at a time. More follow as the user scrolls. */
    static final int PAGE = 50;

    private static final int MOST_IN_A_DOCUMENT = 200;

    /**
     * How a document embeds the list.
     *
     * @param status such as how many matches its query has
     */
    public record EmbedInfo(boolean isEmbed, View view, String status, boolean isFault) {}

    /**
     * A row's position in an inline list.
     *
     * @param depth how many attribute lists enclose the row
     */
    public record RowPosition(
            InlineFragmentList list, SheetEntryViewModel entry, boolean isFirstRow, boolean isLastRow, int depth) {
        /** Returns the heading above the list's first row. It is empty for other rows. */
        public String heading() {
            return isFirstRow && list.shown.isEmpty() && list.entries.get(0).equals(entry)
                    ? list.key + "  ·  " + list.size
                    : "";
        }
    }

    /** Reads the snapshot, which may take long. */
    static InlineFragmentList of(Snapshot snapshot, FragmentId under, String key, int most, ExpertRegistry experts) {
        List<FragmentId> ids = snapshot.find(under)
                .flatMap(any -> snapshot.attribute(under, key, snapshot::isAbandoned))
                .map(it -> it.value().fragments())
                .orElse(List.of());
        return new InlineFragmentList(under, key, load(snapshot, ids, most, experts), ids.size(), Optional.empty());
    }

    /** Loads the code that a document's link or query block embeds. Reads the snapshot, which may take long. */
    static InlineFragmentList ofDocument(Snapshot snapshot, Fragment block, ExpertRegistry experts) {
        var document =
                new LinkedDocument(snapshot, FragmentViewModel.fileOf(block).orElseThrow());
        LinkedDocument.QueryBlockResult matches = document.matchesOf(block).orElse(null);
        List<FragmentId> ids = (matches == null ? document.embeddedBy(block).stream() : matches.fragments().stream())
                .map(Fragment::id)
                .toList();
        EmbedInfo shown = matches == null
                ? new EmbedInfo(true, document.viewOf(block), ids.isEmpty() ? "broken link" : "", ids.isEmpty())
                : describe(matches, ids.size());
        return new InlineFragmentList(
                block.id(), "", load(snapshot, ids, MOST_IN_A_DOCUMENT, experts), ids.size(), Optional.of(shown));
    }

    private static EmbedInfo describe(LinkedDocument.QueryBlockResult matches, int size) {
        if (!matches.problem().isEmpty()) {
            return new EmbedInfo(
                    false, View.FULL, matches.problem().lines().findFirst().orElseThrow(), true);
        }
        String cut = size > MOST_IN_A_DOCUMENT ? ", the first " + MOST_IN_A_DOCUMENT + " shown" : "";
        String rule = size == 0 ? "the rule holds" : "rule · " + size + " to fix" + cut;
        String label = withCaveats(matches, matches.isRule() ? rule : "live · " + size + cut);
        return new EmbedInfo(false, View.FULL, label, matches.isRule() && size > 0);
    }

    /** Appends only the first clause of each caveat, which holds its count, because a label has little room. */
    private static String withCaveats(LinkedDocument.QueryBlockResult matches, String label) {
        return matches.caveats().stream()
                .map(it -> " · " + it.split("[,.] ", 2)[0])
                .reduce(label, String::concat);
    }

    /** Whether this is the code that a link embeds, and not the result of a query. */
    public boolean isEmbed() {
        return shown.filter(EmbedInfo::isEmbed).isPresent();
    }

    private static List<SheetEntryViewModel> load(
            Snapshot snapshot, List<FragmentId> ids, int most, ExpertRegistry experts) {
        Map<FragmentId, String> steps = new HashMap<>();
        return ids.stream()
                .limit(most)
                .map(id -> new SheetEntryViewModel(
                        snapshot, SheetEntryAtPosition.of(new Entry(id, false, View.FULL), 0), null, steps, experts))
                .toList();
    }

    /** In a list, a class shows only its head. */
    List<SheetRow> rowsIn(FragmentId entry, int depth, OpenFragments texts, TabViewSettings settings) {
        List<SheetRow> rows = new ArrayList<>();
        for (SheetEntryViewModel loaded : entries) {
            FragmentViewModel fragment = loaded.fragment();
            View view = isEmbed()
                    ? settings.viewOf(fragment, shown.orElseThrow().view())
                    : fragment.members().isEmpty() ? settings.viewOf(fragment) : View.HEADER;
            List<SheetRow> own = loaded.rows(view, texts, settings);
            for (int index = 0; index < own.size(); index++) {
                var position = new RowPosition(this, loaded, index == 0, index == own.size() - 1, depth);
                rows.add(own.get(index).nestedIn(entry, position));
            }
        }
        return rows;
    }
}
