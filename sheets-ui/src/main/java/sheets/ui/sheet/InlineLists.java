package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** A tab's open inline lists, at most one below each fragment, kept up to date. Use on Swing's thread only. */
public final class InlineLists {
    private final Backend backend;
    private final OpenTexts texts;
    private final Runnable changed;
    private final Map<FragmentId, Inline> open = new HashMap<>();
    private final DocumentLists documents;
    private final AtomicInteger generation = new AtomicInteger();

    InlineLists(Backend backend, OpenTexts texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.changed = changed;
        documents = new DocumentLists(backend, texts, changed);
    }

    /** Opens a list attribute below a fragment, unless it is empty. {@code then} receives the list's length. */
    public void open(FragmentId under, String key, IntConsumer then) {
        backend.query(snapshot -> Inline.of(snapshot, under, key, backend.experts()), list -> {
            show(list);
            then.accept(list.size());
        });
    }

    /** Returns the code that a document's link or query block embeds, once it is loaded. */
    public Optional<Inline> shownBy(Row row) {
        return documents.under(row);
    }

    public boolean isOpen(FragmentId under) {
        return open.containsKey(under);
    }

    public void close(FragmentId under) {
        open.remove(under);
        changed.run();
    }

    void follow(List<Event> events) {
        if (events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
            return;
        }
        documents.outdate();
        int asked = generation.incrementAndGet();
        for (Inline old : open.values()) {
            backend.query(
                    "Updating a list",
                    () -> asked == generation.get(),
                    snapshot -> Inline.of(snapshot, old.under(), old.key(), backend.experts()),
                    list -> {
                        Inline shown = open.get(old.under());
                        if (asked == generation.get()
                                && shown != null
                                && shown.key().equals(list.key())) {
                            show(list);
                        }
                    },
                    () -> {});
        }
    }

    List<Row> among(List<Row> rows, Looks looks) {
        if (open.isEmpty() && rows.stream().noneMatch(DocumentLists::standsForCode)) {
            return rows;
        }
        List<Row> all = new ArrayList<>();
        addEach(rows, 0, new HashSet<>(), looks, all);
        return all;
    }

    /** Expands each list only once, so that a cycle, such as two methods that call each other, terminates. */
    private void addEach(List<Row> rows, int depth, Set<FragmentId> shown, Looks looks, List<Row> all) {
        for (Row row : rows) {
            all.add(row);
            Inline list = row.hole() == 0
                    ? documents.under(row).orElse(open.get(row.fragment().id()))
                    : null;
            if (list != null && shown.add(list.under())) {
                int inner = list.shown().isPresent() ? depth : depth + 1;
                addEach(list.rowsIn(row.entry(), inner, texts, looks), inner, shown, looks, all);
            }
        }
    }

    private void show(Inline list) {
        open.compute(list.under(), (under, old) -> list.size() == 0 ? null : list);
        list.blocks().forEach(block -> texts.offer(block.fragment()));
        changed.run();
    }
}
