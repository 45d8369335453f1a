package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import javax.swing.SwingUtilities;
import sheets.core.expert.Markup;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;

/** Caches the code that one tab's links and query blocks embed. It is read when first shown, and kept current. */
final class MarkdownEmbeddedCodeCache {
    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final Runnable changed;
    private final Map<FragmentId, InlineFragmentList> known = new HashMap<>();
    private final Set<FragmentId> asked = new HashSet<>();
    private final List<FragmentId> links = new ArrayList<>();
    private final AtomicInteger generation = new AtomicInteger();

    MarkdownEmbeddedCodeCache(AsyncProjectAccess backend, OpenFragments texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.changed = changed;
    }

    static boolean standsForCode(SheetRow row) {
        String flavor = row.fragment().caption().flavor();
        return row.isFirst()
                && !row.isFixed()
                && row.fragment().present()
                && (flavor.equals(Markup.EMBED) || flavor.equals(Markup.QUERY));
    }

    /** Returns the code embedded below a row, which may be an earlier version. */
    Optional<InlineFragmentList> under(SheetRow row) {
        FragmentId id = row.fragment().id();
        if (!standsForCode(row)) {
            return Optional.empty();
        }
        if (asked.add(id)) {
            if (row.fragment().caption().flavor().equals(Markup.QUERY)) {
                readQuery(id);
            } else {
                links.add(id);
                SwingUtilities.invokeLater(this::readLinks);
            }
        }
        return Optional.ofNullable(known.get(id));
    }

    void invalidate() {
        generation.incrementAndGet();
        asked.clear();
    }

    private void readQuery(FragmentId block) {
        int version = generation.get();
        BooleanSupplier wanted = () -> version == generation.get();
        // Its own owner, so that the links do not wait for a slow query.
        backend.query(generation, "Running a document's query", wanted, it -> read(it, List.of(block)), this::show);
    }

    private void readLinks() {
        List<FragmentId> batch = List.copyOf(links);
        links.clear();
        if (!batch.isEmpty()) {
            backend.lookUp(this, snapshot -> read(snapshot, batch), this::show);
        }
    }

    private List<InlineFragmentList> read(Snapshot snapshot, List<FragmentId> blocks) {
        return snapshot.findAll(blocks)
                .filter(block -> block.place().isPresent())
                .map(block -> InlineFragmentList.ofDocument(snapshot, block, backend.experts()))
                .toList();
    }

    private void show(List<InlineFragmentList> lists) {
        for (InlineFragmentList list : lists) {
            known.put(list.under(), list);
            list.entries().forEach(entry -> texts.offer(entry.fragment()));
        }
        changed.run();
    }
}
