package sheets.ui.editor.buffer;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;

/** A window's open fragments, kept in sync with the project. Every fragment with a draft is among them. */
public final class OpenFragments {
    private final AsyncProjectAccess backend;
    private final Function<FragmentId, Optional<FragmentId>> sheetAtCaret;
    private final Map<FragmentId, OpenFragment> open = new HashMap<>();
    private final Set<FragmentId> saving = new HashSet<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private @Nullable Object group;
    private int version;
    private boolean announcing;

    /** @param sheetAtCaret gives the sheet that the caret is on, if the caret is in an entry that is this fragment */
    public OpenFragments(AsyncProjectAccess backend, Function<FragmentId, Optional<FragmentId>> sheetAtCaret) {
        this.sheetAtCaret = sheetAtCaret;
        this.backend = backend;
        backend.addListener(events -> refreshDrafts());
        backend.drafts().addBranchListener(() -> SwingUtilities.invokeLater(this::followBranch));
        refreshDrafts();
    }

    /** Adds a listener that runs shortly after any text, or the state of any draft, has changed. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public Optional<OpenFragment> find(FragmentId id) {
        return Optional.ofNullable(open.get(id));
    }

    /** Opens a text for a viewer, which must {@link #release} it. */
    public OpenFragment acquire(FragmentViewModel fragment) {
        OpenFragment text = openFor(fragment);
        text.addViewers(1);
        return text;
    }

    public void release(OpenFragment text) {
        text.addViewers(-1);
        if (!text.isNeeded()) {
            open.remove(text.id());
        }
    }

    /** Returns the open fragments that have a draft on this branch. */
    public List<OpenFragment> withDrafts() {
        return withAnyDrafts().stream().filter(OpenFragment::hasDraft).toList();
    }

    /** Returns the open fragments that have a draft on any branch. */
    public List<OpenFragment> withAnyDrafts() {
        return backend.drafts().all().stream()
                .map(Draft::fragment)
                .distinct()
                .flatMap(id -> find(id).stream())
                .toList();
    }

    /** Returns the texts of the drafts that saving would write. */
    public Map<FragmentId, String> draftTexts() {
        return withDrafts().stream()
                .filter(text -> text.fragment().present())
                .collect(Collectors.toMap(OpenFragment::id, OpenFragment::text));
    }

    /** Replaces a fragment's draft, unless its text differs from {@code expected}. Returns whether it did. */
    public boolean rewrite(FragmentViewModel fragment, String expected, String newer) {
        OpenFragment text = acquire(fragment);
        boolean fits = text.text().equals(expected) && text.fragment().isEditable();
        if (fits) {
            text.rewrite(newer);
            fireStructureChanged();
        }
        release(text);
        return fits;
    }

    public int parkedCount() {
        return (int) backend.drafts().all().stream()
                .flatMap(draft -> find(draft.fragment()).filter(text -> text.isParked(draft)).stream())
                .count();
    }

    /** The newest version of a fragment that the window has seen. */
    public FragmentViewModel newest(FragmentViewModel fragment) {
        return find(fragment.id()).map(OpenFragment::fragment).orElse(fragment);
    }

    public EditableRegions templateOf(FragmentViewModel fragment) {
        return find(fragment.id()).map(OpenFragment::template).orElseGet(() -> EditableRegions.of(fragment));
    }

    /** Changes whenever {@link #newest} or {@link #templateOf} may give another answer. */
    public int version() {
        return version;
    }

    /** Updates a fragment and its members, where they are open, to a version that has just been read. */
    public void offer(FragmentViewModel fragment) {
        OpenFragment text = open.get(fragment.id());
        if (text != null && !saving.contains(fragment.id())) {
            text.update(fragment);
            fireStructureChanged();
        }
        fragment.members().forEach(this::offer);
    }

    /** While this is on, all typing in a buffer is one step to undo. */
    public void groupTyping(boolean on) {
        group = on ? new Object() : null;
    }

    public void startAddition(OpenFragment text, int hole) {
        text.endAddition();
        text.startAddition(Math.min(hole, text.buffers().size() - 1));
        fireStructureChanged();
    }

    public void endAddition(OpenFragment text) {
        text.endAddition();
        fireStructureChanged();
    }

    /** Switches a file to one plain-text buffer, which takes over its members' drafts, or back to fragments. */
    public void setPlain(FragmentViewModel file, boolean plain) {
        OpenFragment text = acquire(file);
        Map<FragmentId, String> drafts = new HashMap<>();
        List<OpenFragment> inside = withDrafts().stream()
                .filter(other -> plain && other.fragment().present())
                .filter(other ->
                        other.fragment().isWithin(file.id()) && other.merge().isEmpty())
                .toList();
        inside.forEach(other -> drafts.put(other.id(), other.text()));
        text.setPlain(plain);
        if (!inside.isEmpty() && text.merge().isEmpty()) {
            text.rewrite(text.fragment().textWith(drafts));
            inside.stream().filter(other -> !other.equals(text)).forEach(OpenFragment::revert);
        }
        release(text);
        fireStructureChanged();
    }

    public void revert(OpenFragment text) {
        text.revert();
        fireStructureChanged();
    }

    public void discard(OpenFragment text, Draft draft) {
        if (text.draft().filter(own -> own.branch().equals(draft.branch())).isPresent()) {
            text.revert();
        } else {
            backend.drafts().discard(draft);
        }
        fireStructureChanged();
    }

    /** Merges changes made elsewhere into the draft, if they do not conflict. Saves nothing. */
    public void mergeNow(OpenFragment text) {
        text.merge().flatMap(ThreeWayMerge::cleanResult).ifPresent(merged -> resolveDraft(text, merged));
    }

    /** Replaces a draft by the text with which the user resolved a conflict. */
    public void resolveDraft(OpenFragment text, String settled) {
        text.resolveDraft(settled);
        fireStructureChanged();
    }

    /** Ignores updates until {@link #endSave}, so that a read begun before the save cannot restore the old text. */
    void beginSave(Collection<FragmentId> ids) {
        saving.addAll(ids);
    }

    void endSave(Collection<FragmentId> ids) {
        saving.removeAll(ids);
    }

    void fireStructureChanged() {
        version++;
        announce();
    }

    /** Reloads after a branch switch. No event fires if both branches have the same code but different drafts. */
    private void followBranch() {
        List<FragmentId> ids = List.copyOf(open.keySet());
        backend.readEach(ids, FragmentViewModel::of, all -> {
            all.forEach(this::offer);
            fireStructureChanged();
        });
        refreshDrafts();
    }

    private OpenFragment openFor(FragmentViewModel fragment) {
        return open.computeIfAbsent(
                fragment.id(),
                id -> new OpenFragment(
                        fragment, backend.drafts(), backend.experts(), () -> group, sheetAtCaret, this::announce));
    }

    /** Opens every fragment that has a draft. A class's draft is rebased onto any changes to its members. */
    public void refreshDrafts() {
        List<Draft> drafts = backend.drafts().all();
        if (!drafts.isEmpty()) {
            backend.readEach(drafts, this::load, this::openAll);
        }
    }

    private record LoadedDraft(
            Draft draft, FragmentViewModel fragment, Optional<String> base, Optional<RebasedDraft> carried) {}

    private LoadedDraft load(Snapshot snapshot, Draft draft) {
        FragmentViewModel fragment = FragmentViewModel.of(snapshot, draft.fragment());
        boolean isHere = draft.belongsOn(backend.drafts().branch());
        Optional<RebasedDraft> carried = isHere ? RebasedDraft.of(snapshot, draft, fragment) : Optional.empty();
        return new LoadedDraft(draft, fragment, snapshot.textOf(draft.fragment(), draft.base()), carried);
    }

    private void openAll(List<LoadedDraft> all) {
        all.forEach(found -> found.carried()
                .filter(RebasedDraft::onlyMembersChanged)
                .ifPresent(carried -> replaceDraft(found.draft(), carried.draft(), found.fragment())));
        for (LoadedDraft found : all) {
            OpenFragment text = openFor(found.fragment());
            found.base().ifPresent(base -> text.knowBase(found.draft().base(), base));
        }
        all.forEach(found -> offer(found.fragment()));
    }

    /** Returns false, and does nothing, if the old draft has been edited or is being saved since it was read. */
    boolean replaceDraft(Draft old, Draft newer, FragmentViewModel present) {
        boolean untouched = !saving.contains(old.fragment())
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
