package sheets.ui.editor.buffer;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.DraftRegistry;
import sheets.core.text.LineIndex;

/** A fragment that is on screen or has been edited: its saved text, and the state of its draft. */
public final class OpenFragment {
    private final DraftRegistry drafts;
    /** The texts of the editions that its drafts began from. */
    private final Map<Edition, String> baseTexts = new HashMap<>();
    /** The base edition of each text that undo can restore. With a newer base, saving would revert a change. */
    private final Map<String, Edition> basesForUndo = new HashMap<>();

    private FragmentViewModel fragment;
    /** The branch whose draft is shown. Core switches earlier, and a keystroke may arrive in between. */
    private String branch;
    /** The text on screen. Core drops a saved draft before the window has read the new version. */
    private String text;

    private @Nullable Edition edition;
    private @Nullable Merged merged;
    private @Nullable Refusal refusal;
    private boolean changedByUndo;
    private OptionalLong typedAt = OptionalLong.empty();
    private Optional<FragmentId> typedOn = Optional.empty();

    private record Merged(Draft draft, Edition with, ThreeWayMerge merge) {}

    OpenFragment(FragmentViewModel fragment, DraftRegistry drafts) {
        this.fragment = fragment;
        this.drafts = drafts;
        branch = drafts.branch();
        text = fragment.text();
        update(fragment);
    }

    public FragmentViewModel fragment() {
        return fragment;
    }

    public FragmentId id() {
        return fragment.id();
    }

    /** Returns the draft, or else the saved text. A container's has the saved texts of its members in it. */
    public String text() {
        return text;
    }

    /** The sheet on which it was last typed in, if it is an entry there. */
    Optional<FragmentId> typedOn() {
        return typedOn;
    }

    /** Whether the user has changed it after a {@link System#nanoTime}. */
    public boolean wasTypedInSince(long time) {
        return typedAt.isPresent() && typedAt.getAsLong() - time > 0;
    }

    public boolean wasLastChangedByUndo() {
        return changedByUndo;
    }

    public boolean hasDraft() {
        return draft().isPresent();
    }

    /** Returns the problem with this branch's draft. Without one, reports another branch's draft as parked. */
    public Optional<DraftSaveProblem> problem() {
        return draft().or(() -> drafts.allOf(fragment.id()).stream().findFirst())
                .flatMap(this::problemWith);
    }

    /** Returns the problem with one of this fragment's drafts, on any branch. */
    public Optional<DraftSaveProblem> problemWith(Draft draft) {
        if (!draft.belongsOn(branch)) {
            String message = "This code has a parked draft from branch " + draft.branch() + ".";
            return problem(DraftSaveProblem.Kind.OTHER_BRANCH, draft, message);
        }
        if (!fragment.present()) {
            String message = "This code is not in the working tree. Its draft is parked until the code returns.";
            return problem(DraftSaveProblem.Kind.ABSENT, draft, message);
        }
        Optional<ThreeWayMerge> merge = merge();
        if (merge.isPresent() && !merge.get().isClean()) {
            return problem(DraftSaveProblem.Kind.CLASH, draft, "The same lines were changed elsewhere.");
        }
        if (refusal != null) {
            boolean syntax = refusal.reason() == Refusal.Reason.SYNTAX;
            if (draft.text().isBlank()) {
                return problem(
                        DraftSaveProblem.Kind.EMPTY, draft, "This draft is empty. Destroy deletes the fragment.");
            }
            return problem(
                    syntax ? DraftSaveProblem.Kind.SYNTAX : DraftSaveProblem.Kind.REFUSED, draft, refusal.getMessage());
        }
        return merge.flatMap(clean -> problem(
                DraftSaveProblem.Kind.BEHIND, draft, "Other lines were changed elsewhere. Saving keeps both changes."));
    }

    public boolean isParked(Draft draft) {
        return !draft.belongsOn(branch) || !fragment.present();
    }

    public boolean canBringOver(Draft draft) {
        return !draft.belongsOn(branch) && fragment.present();
    }

    /** This branch's draft merged with the present text, if that has changed since the draft began. */
    public Optional<ThreeWayMerge> merge() {
        return draft().filter(draft -> !draft.base().equals(edition())).map(draft -> {
            if (merged == null || !draft.equals(merged.draft()) || !edition().equals(merged.with())) {
                var merge = ThreeWayMerge.of(baseTexts.get(draft.base()), draft.text(), fragment.text());
                merged = new Merged(draft, edition(), merge);
            }
            return merged.merge();
        });
    }

    Optional<Draft> draft() {
        return drafts.of(fragment.id(), branch);
    }

    void knowBase(Edition base, String text) {
        if (baseTexts.putIfAbsent(base, text) == null) {
            merged = null;
        }
    }

    void refused(@Nullable Refusal reason) {
        // Staleness is not stored but computed from the editions, because it can end without another save.
        refusal = reason == null || reason.reason() == Refusal.Reason.STALE ? null : reason;
    }

    /** Updates to a newer saved version, and keeps the draft. */
    void update(FragmentViewModel newer) {
        boolean sameBranch = branch.equals(drafts.branch());
        if (!sameBranch) {
            branch = drafts.branch();
            refusal = null;
        }
        FragmentViewModel old = fragment;
        Optional<Draft> current = draft().filter(draft -> draft.base().equals(edition()));
        current.ifPresent(draft -> knowBase(draft.base(), old.text()));
        fragment = newer;
        if (!newer.text().equals(old.text())) {
            edition = null;
            current.filter(any -> sameBranch && !old.members().isEmpty())
                    .flatMap(draft -> RebasedDraft.afterMembersChanged(draft, old, newer))
                    .ifPresent(drafts::put);
        }

        Optional<Draft> kept =
                draft().filter(draft -> !newer.present() || !draft.text().equals(newer.text()));
        kept.ifPresentOrElse(draft -> text = draft.text(), this::dropDraft);
    }

    /**
     * Changes the draft, as typing does.
     *
     * @param sheet see {@link #typedOn}
     */
    void setText(String newer, Optional<FragmentId> sheet, boolean isUndoOrRedo) {
        typedAt = OptionalLong.of(System.nanoTime());
        typedOn = sheet;
        changedByUndo = isUndoOrRedo;
        if (newer.equals(fragment.text())) {
            dropDraft();
        } else {
            Draft draft = draft().orElseGet(() -> new Draft(fragment.id(), edition(), newer, branch));
            drafts.put(draft.with(isUndoOrRedo ? basesForUndo.getOrDefault(newer, draft.base()) : draft.base(), newer));
            text = newer;
        }
    }

    /** Replaces the draft by a text that is based on the current edition. Undo brings the old draft back. */
    void replaceDraft(String newer) {
        draft().ifPresent(old -> basesForUndo.put(old.text(), old.base()));
        basesForUndo.put(newer, edition());
        knowBase(edition(), fragment.text());
        dropDraft();
        if (!newer.equals(fragment.text())) {
            drafts.put(new Draft(fragment.id(), edition(), newer, branch));
            text = newer;
        }
    }

    /** Call it when a save of this window replaces the edition. Undo may then take that save back, and need not merge. */
    void forgetUndoBasesOfThisEdition() {
        basesForUndo.values().removeIf(edition()::equals);
    }

    /** Bases the draft on the current edition, so that saving it overwrites that edition. */
    void rebase() {
        draft().ifPresent(draft -> drafts.put(draft.with(edition(), draft.text())));
    }

    void dropDraft() {
        draft().ifPresent(drafts::discard);
        refusal = null;
        text = fragment.text();
    }

    /** Whether it must be kept although no tab shows it. */
    boolean isNeeded() {
        return typedAt.isPresent()
                || !basesForUndo.isEmpty()
                || !drafts.allOf(fragment.id()).isEmpty();
    }

    /** Whether saving would change nothing, because the draft only adds blank lines around the text. */
    boolean differsOnlyInOuterBlankLines() {
        return fragment.kind().role() != Kind.Role.PLACE
                && !fragment.kind().is(Kind.TEXT)
                && fragment.line() > 0
                && LineIndex.withoutBlankEnds(text).equals(fragment.text());
    }

    private Edition edition() {
        if (edition == null) {
            edition = Edition.of(fragment.text());
        }
        return edition;
    }

    private static Optional<DraftSaveProblem> problem(DraftSaveProblem.Kind kind, Draft draft, String message) {
        return Optional.of(new DraftSaveProblem(kind, draft, message));
    }
}
