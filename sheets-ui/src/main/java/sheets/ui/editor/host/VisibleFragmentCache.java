package sheets.ui.editor.host;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.LoadedFragment;

/** Caches a value for each fragment that has been on screen. Missing values are loaded later, in batches. */
final class VisibleFragmentCache<T> {
    private static final int KEPT = 2_000;

    private final BiConsumer<List<LoadedFragment>, Consumer<Map<FragmentId, T>>> ask;
    private final Runnable changed;
    private final Map<FragmentId, T> known = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<FragmentId> asked = new HashSet<>();
    private final Map<FragmentId, LoadedFragment> wanted = new HashMap<>();
    private boolean reading;

    /** @param ask loads a batch; it must always call back, on Swing's thread */
    VisibleFragmentCache(
            AsyncProjectAccess backend,
            BiConsumer<List<LoadedFragment>, Consumer<Map<FragmentId, T>>> ask,
            Runnable changed) {
        this.ask = ask;
        this.changed = changed;
        backend.addListener(events -> {
            if (!events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
                invalidate();
            }
        });
    }

    /** Returns the cached value, which may be for an earlier version of the fragment. */
    Optional<T> of(LoadedFragment fragment) {
        if (asked.add(fragment.id())) {
            wanted.put(fragment.id(), fragment);
            SwingUtilities.invokeLater(this::read);
        }
        return Optional.ofNullable(known.get(fragment.id()));
    }

    void put(FragmentId id, T value) {
        known.put(id, value);
    }

    void invalidate() {
        asked.clear();
        changed.run();
    }

    private void read() {
        if (reading || wanted.isEmpty()) {
            return;
        }
        reading = true;
        List<LoadedFragment> batch = List.copyOf(wanted.values());
        wanted.clear();
        ask.accept(batch, found -> {
            batch.forEach(fragment -> known.remove(fragment.id()));
            known.putAll(found);
            while (known.size() > KEPT) {
                FragmentId oldest = known.keySet().iterator().next();
                known.remove(oldest);
                asked.remove(oldest);
            }
            reading = false;
            changed.run();
            read();
        });
    }
}
