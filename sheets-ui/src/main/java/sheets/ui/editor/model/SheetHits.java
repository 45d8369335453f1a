package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.text.Indentation;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;

/**
 * The places where a tab's query matches its entries, and the view that shows only those lines. Hits are searched for in
 * the background when an entry is first shown. Use on Swing's thread only.
 */
public final class SheetHits {
    private static final EntryHits NONE = new EntryHits("", List.of());

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final TabViewSettings settings;
    private final Runnable changed;
    private final Map<FragmentId, EntryHits> known = new HashMap<>();

    /** The entries whose hits are known or being searched for, since the last change of the project. */
    private final Set<FragmentId> asked = new HashSet<>();

    private final List<FragmentId> waiting = new ArrayList<>();
    private final List<Runnable> afterSearch = new ArrayList<>();
    private final AtomicInteger generation = new AtomicInteger();
    private String query = "";
    private boolean isSearching;

    private @Nullable FragmentId caretEntry;

    SheetHits(AsyncProjectAccess backend, OpenFragments texts, TabViewSettings settings, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.settings = settings;
        this.changed = changed;
    }

    /** Reads the snapshot. */
    public static Map<FragmentId, EntryHits> search(QueryOnSnapshot query, Stream<Fragment> results) {
        Map<FragmentId, EntryHits> found = new HashMap<>();
        results.forEach(result -> {
            List<TextRange> hits = query.hitsIn(result);
            found.put(result.id(), hits.isEmpty() ? NONE : new EntryHits(result.text(), hits));
        });
        return found;
    }

    /**
     * Starts again with another query.
     *
     * @param newQuery empty for a tab that has none
     * @param found the hits that are known already
     */
    void reset(String newQuery, Map<FragmentId, EntryHits> found) {
        generation.incrementAndGet();
        query = newQuery;
        isSearching = false;
        Stream.of(asked, waiting, afterSearch).forEach(Collection::clear);
        known.clear();
        known.putAll(found);
        asked.addAll(found.keySet());
    }

    String query() {
        return query;
    }

    /** Has the hits searched for again when they are next shown. Until then, the old ones stay. */
    void invalidate() {
        asked.clear();
    }

    /** The entry with the caret keeps its hits, so that no line disappears while the user edits it. */
    void caretIn(@Nullable FragmentId entry) {
        caretEntry = entry;
    }

    /** Whether any entry that has been searched has a hit. */
    public boolean exist() {
        return known.values().stream().anyMatch(hits -> hits.count() > 0);
    }

    /** An entry's hits in its present text, drafts included. Empty if it has none, or they are not known yet. */
    public Optional<EntryHits.InText> in(SheetEntryViewModel entry) {
        if (query.isEmpty()
                || entry.isFrozen()
                || entry.depth() > 0
                || !entry.fragment().present()) {
            return Optional.empty();
        }
        FragmentId id = entry.fragment().id();
        if (!(id.equals(caretEntry) && known.containsKey(id)) && asked.add(id)) {
            waiting.add(id);
            // The other entries on the screen are about to be asked for, and one search serves them all.
            SwingUtilities.invokeLater(this::searchWaiting);
        }
        return Optional.ofNullable(known.get(id))
                .filter(hits -> hits.count() > 0)
                .map(hits -> hits.in(texts.textOf(entry.fragment()).text()));
    }

    /** Passes on an entry's hits once they are known. */
    public void whenKnown(SheetEntryViewModel entry, Consumer<List<TextRange>> then) {
        List<TextRange> ranges = in(entry).map(EntryHits.InText::ranges).orElse(List.of());
        if (asked.contains(entry.fragment().id())
                && !known.containsKey(entry.fragment().id())) {
            afterSearch.add(() -> whenKnown(entry, then));
        } else {
            then.accept(ranges);
        }
    }

    /** The hits in the document of a row, as ranges of its full text. */
    public List<TextRange> in(SheetRow row, SheetEntryViewModel entry) {
        return row.isFixed() || row.nested() != null
                ? List.of()
                : in(entry).map(EntryHits.InText::ranges).orElse(List.of());
    }

    /** Whether an entry has hits, and is code of which single lines can be shown. */
    public boolean canShowMatchingLines(SheetEntryViewModel entry) {
        return in(entry).isPresent() && entry.fragment().isLabelled() && !entry.isDocument(backend.experts());
    }

    public boolean showsMatchingLines(SheetEntryViewModel entry) {
        return settings.showsMatchingLines(entry.key()) && canShowMatchingLines(entry);
    }

    /** The lines of a row, from 0, that the view of matching lines leaves out. */
    public BitSet hiddenLines(SheetRow row, SheetEntryViewModel entry) {
        if (row.nested() != null || row.isFixed() || !showsMatchingLines(entry)) {
            return new BitSet();
        }
        BitSet lines = shownLinesOf(row, entry);
        if (!lines.isEmpty()) {
            lines.flip(0, row.lineCount());
        }
        return lines;
    }

    /** Whether the view of matching lines must wrap its lines, because a hit would lie beyond the last column. */
    public boolean needsWrapping(SheetEntryViewModel entry, int columns, int tabWidth) {
        if (!showsMatchingLines(entry)) {
            return false;
        }
        EntryHits.InText hits = in(entry).orElseThrow();
        String tab = " ".repeat(tabWidth);
        int margin = Indentation.of(hits.text()).replace("\t", tab).length();
        return hits.ranges().stream().anyMatch(hit -> {
            int start = hits.text().lastIndexOf('\n', hit.start() - 1) + 1;
            int end = Math.min(hit.end(), hit.start() + columns / 4);
            return end - start > columns + margin
                    || hits.text().substring(start, end).replace("\t", tab).length() > columns + margin;
        });
    }

    /** Of all the rows of an entry, those with a line to show. A class's members are results by themselves. */
    List<SheetRow> matchingRows(List<SheetRow> all, SheetEntryViewModel entry) {
        List<SheetRow> rows = all.stream()
                .filter(row -> row.fragment().id().equals(entry.fragment().id())
                        && !shownLinesOf(row, entry).isEmpty())
                .toList();
        return rows.isEmpty() ? all.subList(0, 1) : rows;
    }

    private BitSet shownLinesOf(SheetRow row, SheetEntryViewModel entry) {
        int first = row.lines().first();
        return in(entry).orElseThrow().shownLines().get(first, first + row.lineCount());
    }

    private void searchWaiting() {
        if (isSearching || waiting.isEmpty()) {
            return;
        }
        isSearching = true;
        List<FragmentId> ids = List.copyOf(waiting);
        waiting.clear();
        String text = query;
        int started = generation.get();
        backend.query(this, "", () -> started == generation.get(), snapshot -> searchIn(snapshot, text, ids), found -> {
            for (FragmentId id : ids) {
                EntryHits hits = found.getOrDefault(id, NONE);
                known.merge(id, hits, (old, newer) -> old.isSameAs(newer) ? old : newer);
            }
            isSearching = false;
            List<Runnable> ready = List.copyOf(afterSearch);
            afterSearch.clear();
            changed.run();
            ready.forEach(Runnable::run);
            searchWaiting();
        });
    }

    private Map<FragmentId, EntryHits> searchIn(Snapshot snapshot, String text, List<FragmentId> ids) {
        try {
            QueryOnSnapshot search = Query.parse(text, backend.experts()).on(snapshot);
            return search(search, snapshot.findAll(ids).filter(search::fits));
        } catch (Refusal broken) {
            // The query's target is gone. A live sheet says so in its bar.
            return Map.of();
        }
    }
}
