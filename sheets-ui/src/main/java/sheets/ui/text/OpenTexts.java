package sheets.ui.text;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.SwingUtilities;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.ui.work.Backend;

/** The window's open texts, kept level with the project. Every fragment with a draft is among them. */
public final class OpenTexts {
    private final Backend backend;
    private final Map<FragmentId, OpenText> open = new HashMap<>();
    private final Set<FragmentId> committing = new HashSet<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private int version;
    private boolean announcing;

    public OpenTexts(Backend backend) {
        this.backend = backend;
        backend.addListener(events -> refreshDrafts());
        refreshDrafts();
    }

    /** Hears, a moment later, that some text or the state of some draft changed. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public Optional<OpenText> find(FragmentId id) {
        return Optional.ofNullable(open.get(id));
    }

    /** Opens a text for a viewer, which must {@link #release} it. */
    public OpenText acquire(Loaded fragment) {
        OpenText text = openFor(fragment);
        text.addViewers(1);
        return text;
    }

    public void release(OpenText text) {
        text.addViewers(-1);
        if (!text.isNeeded()) {
            open.remove(text.fragment().id());
        }
    }

    public List<OpenText> withDrafts() {
        return backend.drafts().all().stream()
                .flatMap(draft -> find(draft.fragment()).stream())
                .toList();
    }

    /** The newest version of a fragment that the window has seen. */
    public Loaded newest(Loaded fragment) {
        return find(fragment.id()).map(OpenText::fragment).orElse(fragment);
    }

    public Template templateOf(Loaded fragment) {
        return find(fragment.id()).map(OpenText::template).orElseGet(() -> Template.of(fragment));
    }

    /** Changes whenever {@link #newest} or {@link #templateOf} may give another answer. */
    public int version() {
        return version;
    }

    /** Brings open texts up to a version that has just been read. */
    public void offer(Loaded fragment) {
        OpenText text = open.get(fragment.id());
        if (text != null && !committing.contains(fragment.id())) {
            text.update(fragment);
            reshaped();
        }
        fragment.members().forEach(this::offer);
    }

    public void revert(OpenText text) {
        text.revert();
        reshaped();
    }

    /** Until {@link #thaw}, a read that began before the commit must not bring back the old text. */
    void freeze(Collection<FragmentId> ids) {
        committing.addAll(ids);
    }

    void thaw(Collection<FragmentId> ids) {
        committing.removeAll(ids);
    }

    void reshaped() {
        version++;
        announce();
    }

    private OpenText openFor(Loaded fragment) {
        return open.computeIfAbsent(
                fragment.id(), id -> new OpenText(fragment, backend.drafts(), backend.experts(), this::announce));
    }

    private void refreshDrafts() {
        List<Draft> drafts = backend.drafts().all();
        if (drafts.isEmpty()) {
            return;
        }
        backend.read(
                snapshot -> drafts.stream()
                        .map(draft -> Loaded.of(snapshot, draft.fragment()))
                        .toList(),
                fragments -> {
                    fragments.forEach(this::openFor);
                    fragments.forEach(this::offer);
                });
    }

    private void announce() {
        if (!announcing) {
            announcing = true;
            SwingUtilities.invokeLater(() -> {
                announcing = false;
                listeners.forEach(Runnable::run);
            });
        }
    }
}
