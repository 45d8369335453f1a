package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;

/** A tab's open inline lists, at most one below each fragment, kept up to date. Use on Swing's thread only. */
public final class ExpandedInlineLists {
    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final Runnable changed;
    private final Map<FragmentId, InlineFragmentList> open = new HashMap<>();
    private final Set<FragmentId> growing = new HashSet<>();
    private final MarkdownEmbeddedCodeCache documents;
    private final AtomicInteger generation = new AtomicInteger();

    ExpandedInlineLists(AsyncProjectAccess backend, OpenFragments texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.changed = changed;
        documents = new MarkdownEmbeddedCodeCache(backend, texts, changed);
    }

    /** Opens a list attribute below a fragment, unless it is empty. {@code then} receives the list's length. */
    public void open(FragmentId under, String key, IntConsumer then) {
        backend.query(
                this,
                "",
                () -> true,
                snapshot -> InlineFragmentList.of(snapshot, under, key, InlineFragmentList.PAGE, backend.experts()),
                list -> {
                    show(list);
                    then.accept(list.size());
                });
    }

    /** Returns the code that a document's link or query block embeds, once it is loaded. */
    public Optional<InlineFragmentList> shownBy(SheetRow row) {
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
        documents.invalidate();
        generation.incrementAndGet();
        growing.clear();
        open.values()
                .forEach(old -> reload(
                        old, Math.max(InlineFragmentList.PAGE, old.entries().size())));
    }

    /** Call it for each row on the screen. Near the end of what is loaded of a list, it loads more. */
    public void noteVisible(SheetRow row) {
        InlineFragmentList.RowPosition position = row.nested();
        InlineFragmentList list =
                position == null ? null : open.get(position.list().under());
        if (position != null && list != null && list.entries().size() < list.size()) {
            int loaded = list.entries().size();
            if (list.entries()
                            .subList(Math.max(0, loaded - InlineFragmentList.PAGE / 2), loaded)
                            .contains(position.entry())
                    && growing.add(list.under())) {
                reload(list, 2 * loaded);
            }
        }
    }

    private void reload(InlineFragmentList old, int most) {
        int asked = generation.get();
        Function<Snapshot, InlineFragmentList> read =
                snapshot -> InlineFragmentList.of(snapshot, old.under(), old.key(), most, backend.experts());
        backend.query(this, "Updating a list", () -> asked == generation.get(), read, list -> {
            growing.remove(old.under());
            InlineFragmentList shown = open.get(old.under());
            if (shown != null && shown.key().equals(list.key())) {
                show(list);
            }
        });
    }

    List<SheetRow> among(List<SheetRow> rows, TabViewSettings settings) {
        if (open.isEmpty() && rows.stream().noneMatch(MarkdownEmbeddedCodeCache::standsForCode)) {
            return rows;
        }
        List<SheetRow> all = new ArrayList<>();
        addEach(rows, 0, new HashSet<>(), settings, all);
        return all;
    }

    /** Expands each list only once, so that a cycle, such as two methods that call each other, terminates. */
    private void addEach(
            List<SheetRow> rows, int depth, Set<FragmentId> shown, TabViewSettings settings, List<SheetRow> all) {
        for (SheetRow row : rows) {
            all.add(row);
            InlineFragmentList list = row.isFirst()
                    ? documents.under(row).orElse(open.get(row.fragment().id()))
                    : null;
            if (list != null && shown.add(list.under())) {
                int inner = list.shown().isPresent() ? depth : depth + 1;
                addEach(list.rowsIn(row.entry(), inner, texts, settings), inner, shown, settings, all);
            }
        }
    }

    private void show(InlineFragmentList list) {
        open.compute(list.under(), (under, old) -> list.size() == 0 ? null : list);
        list.entries().forEach(entry -> texts.offer(entry.fragment()));
        changed.run();
    }
}
