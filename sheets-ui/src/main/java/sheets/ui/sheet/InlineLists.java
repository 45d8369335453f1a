package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** The lists that one tab has open below its fragments, at most one for each. They stay current. For Swing's thread. */
public final class InlineLists {
    private final Backend backend;
    private final OpenTexts texts;
    private final Runnable changed;
    private final Map<FragmentId, Inline> open = new HashMap<>();
    private final AtomicInteger generation = new AtomicInteger();

    InlineLists(Backend backend, OpenTexts texts, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.changed = changed;
    }

    /** An empty list does not open. The consumer hears how long it is. */
    public void open(FragmentId under, String key, IntConsumer then) {
        backend.query(snapshot -> Inline.of(snapshot, under, key), list -> {
            show(list);
            then.accept(list.size());
        });
    }

    /** Says whether there was one. */
    public boolean close(FragmentId under) {
        boolean wasOpen = open.remove(under) != null;
        changed.run();
        return wasOpen;
    }

    void follow(List<Event> events) {
        if (events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
            return;
        }
        int asked = generation.incrementAndGet();
        for (Inline old : open.values()) {
            backend.query(
                    () -> asked == generation.get(), snapshot -> Inline.of(snapshot, old.under(), old.key()), list -> {
                        Inline shown = open.get(old.under());
                        if (asked == generation.get()
                                && shown != null
                                && shown.key().equals(list.key())) {
                            show(list);
                        }
                    });
        }
    }

    List<Row> among(List<Row> rows) {
        if (open.isEmpty()) {
            return rows;
        }
        List<Row> all = new ArrayList<>();
        for (Row row : rows) {
            all.add(row);
            Inline list = row.hole() == 0 ? open.get(row.fragment().id()) : null;
            if (list != null) {
                all.addAll(list.rowsIn(row.entry(), texts));
            }
        }
        return all;
    }

    private void show(Inline list) {
        open.compute(list.under(), (under, old) -> list.size() == 0 ? null : list);
        list.blocks().forEach(block -> texts.offer(block.fragment()));
        changed.run();
    }
}
