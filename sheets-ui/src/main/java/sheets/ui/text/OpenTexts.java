package sheets.ui.text;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.merge.ThreeWay;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.ui.work.Backend;

/**
 * The fragments that are open in a window, kept in sync with the project. Every fragment with a draft is among them.
 */
public final class OpenTexts {
    private final Backend backend;
    private final Function<FragmentId, Optional<FragmentId>> sheetAtCaret;
    private final Map<FragmentId, OpenText> open = new HashMap<>();
    private final Set<FragmentId> committing = new HashSet<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private @Nullable Object group;
    private int version;
    private boolean announcing;

    /** @param sheetAtCaret gives the sheet that the caret is on, if the caret is in an entry that is this fragment */
    public OpenTexts(Backend backend, Function<FragmentId, Optional<FragmentId>> sheetAtCaret) {
        this.sheetAtCaret = sheetAtCaret;
        this.backend = backend;
        backend.addListener(events -> refreshDrafts());
        backend.whenBranchChanges(this::followBranch);
        refreshDrafts();
    }

    /** Adds a listener that runs shortly after any text, or the state of any draft, has changed. */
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

    /** Returns the open fragments that have a draft on this branch. */
    public List<OpenText> withDrafts() {
        return withAnyDrafts().stream().filter(OpenText::hasDraft).toList();
    }

    /** Returns the open fragments that have a draft on any branch. */
    public List<OpenText> withAnyDrafts() {
        return backend.drafts().all().stream()
                .map(Draft::fragment)
                .distinct()
                .flatMap(id -> find(id).stream())
                .toList();
    }

    /** Returns the texts of the drafts that saving would write. */
    public Map<FragmentId, String> draftTexts() {
        Map<FragmentId, String> texts = new HashMap<>();
        withDrafts().stream()
                .filter(text -> text.fragment().present())
                .forEach(text -> texts.put(text.fragment().id(), text.text()));
        return texts;
    }

    /** Replaces a fragment's draft, unless its text differs from {@code expected}. Returns whether it did. */
    public boolean rewrite(Loaded fragment, String expected, String newer) {
        OpenText text = acquire(fragment);
        boolean fits = text.text().equals(expected) && text.fragment().isEditable();
        if (fits) {
            text.rewrite(newer);
            reshaped();
        }
        release(text);
        return fits;
    }

    public int parkedCount() {
        return (int) backend.drafts().all().stream()
                .filter(draft -> find(draft.fragment())
                        .filter(text -> text.isParked(draft))
                        .isPresent())
                .count();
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

    /** Updates a fragment and its members, where they are open, to a version that has just been read. */
    public void offer(Loaded fragment) {
        OpenText text = open.get(fragment.id());
        if (text != null && !committing.contains(fragment.id())) {
            text.update(fragment);
            reshaped();
        }
        fragment.members().forEach(this::offer);
    }

    /** While this is on, all typing in a buffer is one step to undo. */
    public void groupTyping(boolean on) {
        group = on ? new Object() : null;
    }

    public void extend(OpenText text, int hole) {
        text.endAddition();
        text.extend(Math.min(hole, text.buffers().size() - 1));
        reshaped();
    }

    public void endAddition(OpenText text) {
        text.endAddition();
        reshaped();
    }

    /** Switches a file to one plain-text buffer, which takes over its members' drafts, or back to fragments. */
    public void setPlain(Loaded file, boolean plain) {
        OpenText text = acquire(file);
        Map<FragmentId, String> drafts = new HashMap<>();
        List<OpenText> inside = withDrafts().stream()
                .filter(other -> plain
                        && other.fragment().present()
                        && other.fragment().isWithin(file.id())
                        && other.merge().isEmpty())
                .toList();
        inside.forEach(other -> drafts.put(other.fragment().id(), other.text()));
        text.setPlain(plain);
        if (!inside.isEmpty() && text.merge().isEmpty()) {
            text.rewrite(text.fragment().textWith(drafts));
            inside.stream().filter(other -> !other.equals(text)).forEach(OpenText::revert);
        }
        release(text);
        reshaped();
    }

    public void revert(OpenText text) {
        text.revert();
        reshaped();
    }

    public void discard(OpenText text, Draft draft) {
        if (text.draft().filter(own -> own.branch().equals(draft.branch())).isPresent()) {
            text.revert();
        } else {
            backend.drafts().discard(draft);
        }
        reshaped();
    }

    /** Merges changes made elsewhere into the draft, if they do not conflict. Saves nothing. */
    public void mergeNow(OpenText text) {
        text.merge().flatMap(ThreeWay::cleanResult).ifPresent(merged -> settle(text, merged));
    }

    /** Replaces a draft by the text with which the user resolved a conflict. */
    public void settle(OpenText text, String settled) {
        text.settle(settled);
        reshaped();
    }

    /** Ignores updates until {@link #thaw}, so that a read begun before the save cannot restore the old text. */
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

    /** Reloads after a branch switch. No event fires if both branches have the same code but different drafts. */
    private void followBranch() {
        List<FragmentId> ids = List.copyOf(open.keySet());
        backend.read(snapshot -> ids.stream().map(id -> Loaded.of(snapshot, id)).toList(), all -> {
            all.forEach(this::offer);
            reshaped();
        });
        refreshDrafts();
    }

    private OpenText openFor(Loaded fragment) {
        return open.computeIfAbsent(
                fragment.id(),
                id -> new OpenText(
                        fragment, backend.drafts(), backend.experts(), () -> group, sheetAtCaret, this::announce));
    }

    /** Opens every fragment that has a draft. A class's draft is rebased onto any changes to its members. */
    public void refreshDrafts() {
        record Found(Draft draft, Loaded fragment, Optional<String> base, Optional<CarriedDraft> carried) {}
        List<Draft> drafts = backend.drafts().all();
        if (drafts.isEmpty()) {
            return;
        }
        backend.read(
                snapshot -> drafts.stream()
                        .map(draft -> {
                            Loaded fragment = Loaded.of(snapshot, draft.fragment());
                            return new Found(
                                    draft,
                                    fragment,
                                    snapshot.textOf(draft.fragment(), draft.base()),
                                    draft.belongsOn(backend.drafts().branch())
                                            ? CarriedDraft.of(snapshot, draft, fragment)
                                            : Optional.empty());
                        })
                        .toList(),
                all -> {
                    all.forEach(found -> found.carried()
                            .filter(CarriedDraft::onlyMembersChanged)
                            .ifPresent(carried -> replaceDraft(found.draft(), carried.draft(), found.fragment())));
                    for (Found found : all) {
                        OpenText text = openFor(found.fragment());
                        found.base()
                                .ifPresent(base -> text.knowBase(found.draft().base(), base));
                    }
                    all.forEach(found -> offer(found.fragment()));
                });
    }

    /** Returns false, and does nothing, if the old draft has been edited or is being saved since it was read. */
    boolean replaceDraft(Draft old, Draft newer, Loaded present) {
        boolean untouched = !committing.contains(old.fragment())
                && backend.drafts().of(old.fragment()).equals(Optional.of(old));
        if (untouched) {
            backend.drafts().put(newer);
            offer(present);
        }
        return untouched;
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
