package sheets.ui.editor.host;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;

/** Caches a value for each fragment that has been on screen. Missing values are loaded later, in batches. */
final class VisibleFragmentCache<T> {
    private static final int KEPT = 2_000;

    private final AsyncProjectAccess backend;
    private final Function<List<FragmentId>, Function<Snapshot, Map<FragmentId, T>>> loader;
    private final Runnable changed;
    private final Map<FragmentId, T> known = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<FragmentId> asked = new HashSet<>();
    private final Set<FragmentId> wanted = new HashSet<>();
    private boolean reading;

    /** @param loader is called on the Swing thread, and returns the job that loads a batch in the background */
    VisibleFragmentCache(
            AsyncProjectAccess backend,
            Function<List<FragmentId>, Function<Snapshot, Map<FragmentId, T>>> loader,
            Runnable changed) {
        this.backend = backend;
        this.loader = loader;
        this.changed = changed;
        backend.onChange(this::invalidate);
    }

    /** Returns the cached value, which may be for an earlier version of the fragment. */
    Optional<T> of(FragmentViewModel fragment) {
        if (asked.add(fragment.id())) {
            wanted.add(fragment.id());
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
        List<FragmentId> batch = List.copyOf(wanted);
        wanted.clear();
        backend.query(this, "", () -> true, loader.apply(batch), found -> {
            batch.forEach(known::remove);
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
