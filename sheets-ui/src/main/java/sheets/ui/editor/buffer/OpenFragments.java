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

/**
 * A window's open fragments and documents, kept in sync with the project. Every fragment with a draft is among them.
 * Edits go through its {@link DraftEditor}.
 */
public final class OpenFragments {
    private final AsyncProjectAccess backend;
    private final DraftEditor editor;
    private final Map<FragmentId, OpenFragment> open = new HashMap<>();
    private final Map<FragmentId, OpenDocument> documents = new HashMap<>();
    /** The files that are being saved, by {@link #fileKey}. */
    private final Set<String> saving = new HashSet<>();

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private int version;
    private boolean announcing;

    /** @param sheetAtCaret gives the sheet that the caret is on, if the caret is in an entry that is this fragment */
    public OpenFragments(AsyncProjectAccess backend, Function<FragmentId, Optional<FragmentId>> sheetAtCaret) {
        this.backend = backend;
        editor = new DraftEditor(this, backend.notices(), sheetAtCaret);
        backend.addListener(events -> refreshDrafts());
        backend.drafts().addBranchListener(() -> SwingUtilities.invokeLater(this::followBranch));
        refreshDrafts();
    }

    public DraftEditor editor() {
        return editor;
    }

    /** Adds a listener that runs shortly after any text, or the state of any draft, has changed. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public Optional<OpenFragment> find(FragmentId id) {
        return Optional.ofNullable(open.get(id));
    }

    /** Opens a fragment, unless it is open already. */
    public OpenFragment open(FragmentViewModel fragment) {
        return open.computeIfAbsent(fragment.id(), id -> new OpenFragment(fragment, backend.drafts()));
    }

    public Optional<OpenDocument> documentOf(FragmentId id) {
        return Optional.ofNullable(documents.get(id));
    }

    /** Opens an entry's document for a viewer, which must {@link #release} it. */
    public OpenDocument acquire(FragmentViewModel fragment) {
        OpenDocument document = documents.get(fragment.id());
        if (document == null) {
            document = new OpenDocument(compose(open(fragment).fragment()), backend.experts(), editor::typed);
            documents.put(fragment.id(), document);
        }
        document.addViewers(1);
        return document;
    }

    public void release(OpenDocument document) {
        document.addViewers(-1);
        if (!document.isNeeded()) {
            documents.remove(document.id());
            open.values().removeIf(text -> !text.isNeeded() && !isShown(text.fragment()));
        }
    }

    private boolean isShown(FragmentViewModel fragment) {
        return documents.containsKey(fragment.id())
                || fragment.owners().stream().anyMatch(documents::containsKey);
    }

    /** A fragment's text with its own draft and those of its members. */
    public DraftedText textOf(FragmentViewModel fragment) {
        return documentOf(fragment.id()).map(OpenDocument::text).orElseGet(() -> compose(fragment));
    }

    /** Like {@link #textOf}, also while the documents have yet to follow a change. */
    DraftedText compose(FragmentViewModel fragment) {
        return new DraftedText(fragment, this::newest, this::draftOf, Map.of());
    }

    private String draftOf(FragmentViewModel fragment) {
        boolean isOpen = open.containsKey(fragment.id())
                || !backend.drafts().allOf(fragment.id()).isEmpty();
        return isOpen ? open(fragment).text() : fragment.text();
    }

    /** Returns the open fragments that have a draft on this branch. */
    public List<OpenFragment> withDrafts() {
        return withAnyDrafts().stream().filter(OpenFragment::hasDraft).toList();
    }

    /** Returns the open fragments that the user has changed after a {@link System#nanoTime}. */
    public List<OpenFragment> typedInSince(long time) {
        return open.values().stream().filter(text -> text.wasTypedInSince(time)).toList();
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

    public int parkedCount() {
        return (int) backend.drafts().all().stream()
                .flatMap(draft -> find(draft.fragment()).filter(text -> text.isParked(draft)).stream())
                .count();
    }

    /** The newest version of a fragment that the window has seen. */
    public FragmentViewModel newest(FragmentViewModel fragment) {
        return find(fragment.id()).map(OpenFragment::fragment).orElse(fragment);
    }

    /** Changes whenever a fragment may have moved to other lines of a document, or has a new version or draft. */
    public int version() {
        return version;
    }

    /** Updates a fragment and its members, where they are open, to a version that has just been read. */
    public void offer(FragmentViewModel fragment) {
        if (!saving.contains(fileKey(fragment)) && update(fragment)) {
            followDrafts(List.of(fragment));
        }
    }

    /** Like {@link #offer}, but leaves the documents to {@link #followDrafts}. Returns whether anything was open. */
    boolean update(FragmentViewModel fragment) {
        OpenFragment text = open.get(fragment.id());
        boolean isOpen = text != null;
        if (text != null) {
            text.update(fragment);
        }
        for (FragmentViewModel member : fragment.members()) {
            isOpen |= update(member);
        }
        return isOpen;
    }

    /** Updates the documents that show any of these fragments. */
    void followDrafts(Collection<FragmentViewModel> changed) {
        followDrafts(changed, null);
        fireStructureChanged();
    }

    /** @param typedIn a document that is up to date already */
    void followDrafts(Collection<FragmentViewModel> changed, @Nullable OpenDocument typedIn) {
        for (OpenDocument document : List.copyOf(documents.values())) {
            if (!document.equals(typedIn) && changed.stream().anyMatch(document::overlaps)) {
                document.follow(compose(document.fragment()));
                version++;
            }
        }
        announce();
    }

    /** The open fragments that are in the same file as another. */
    List<OpenFragment> inFileOf(FragmentViewModel fragment) {
        return open.values().stream()
                .filter(text -> fileKey(text.fragment()).equals(fileKey(fragment)))
                .toList();
    }

    /** Goes back to the saved text. Undo brings the typing back. */
    public void revert(OpenFragment text) {
        editor.replaceDraft(text, text.fragment().text());
    }

    public void discard(OpenFragment text, Draft draft) {
        if (text.draft().filter(own -> own.branch().equals(draft.branch())).isPresent()) {
            revert(text);
        } else {
            backend.drafts().discard(draft);
            fireStructureChanged();
        }
    }

    /** Merges changes made elsewhere into the draft, if they do not conflict. Saves nothing. */
    public void mergeNow(OpenFragment text) {
        text.merge().flatMap(ThreeWayMerge::cleanResult).ifPresent(merged -> resolveDraft(text, merged));
    }

    /** Replaces a draft by the text with which the user resolved a conflict. */
    public void resolveDraft(OpenFragment text, String settled) {
        editor.replaceDraft(text, settled);
    }

    /** Ignores updates to their files until {@link #endSave}, so that the user can type on in the old versions. */
    void beginSave(Collection<OpenFragment> chosen) {
        chosen.forEach(text -> saving.add(fileKey(text.fragment())));
    }

    void endSave() {
        saving.clear();
    }

    /** A note is in no file, and is saved alone. */
    private static String fileKey(FragmentViewModel fragment) {
        return fragment.file().isEmpty() ? "/" + fragment.id() : fragment.file();
    }

    void fireStructureChanged() {
        version++;
        announce();
    }

    /** Reloads after a branch switch. No event fires if both branches have the same code but different drafts. */
    private void followBranch() {
        editor.history().forget(step -> true);
        List<FragmentId> ids = List.copyOf(open.keySet());
        backend.readEach(ids, FragmentViewModel::of, all -> {
            all.forEach(this::offer);
            fireStructureChanged();
        });
        refreshDrafts();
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
            OpenFragment text = open(found.fragment());
            found.base().ifPresent(base -> text.knowBase(found.draft().base(), base));
        }
        all.forEach(found -> offer(found.fragment()));
    }

    /** Returns false, and does nothing, if the old draft has been edited or is being saved since it was read. */
    boolean replaceDraft(Draft old, Draft newer, FragmentViewModel present) {
        boolean untouched = !saving.contains(fileKey(present))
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
