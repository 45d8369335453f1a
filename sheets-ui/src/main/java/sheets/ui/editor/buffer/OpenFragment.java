package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.DraftRegistry;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;

/** A fragment that is on screen or has been edited: its saved text, its buffers, and the state of its draft. */
public final class OpenFragment {
    private static final Pattern ONLY_INDENTED = Pattern.compile("(?m)^[ \\t]+$");

    private final DraftRegistry drafts;
    private final ExpertRegistry experts;
    private final Supplier<@Nullable Object> group;
    private final Function<FragmentId, Optional<FragmentId>> sheetAtCaret;
    private final Runnable changed;
    /** The texts of the editions that its drafts began from. */
    private final Map<Edition, String> baseTexts = new HashMap<>();
    /** The base edition of each text that undo can restore. With a newer base, saving would revert a change. */
    private final Map<String, Edition> basesForUndo = new HashMap<>();

    private FragmentViewModel fragment;
    /** The branch whose draft the buffers hold. Core switches earlier, and a keystroke may arrive in between. */
    private String branch;

    private @Nullable Merged merged;
    private Edition edition;
    private EditableRegions template;
    private List<EditorBuffer> buffers = List.of();
    private @Nullable Refusal refusal;
    private @Nullable NewFragmentBeingTyped addition;
    private boolean plain;
    private int viewers;
    private boolean typedIn;
    private Optional<FragmentId> typedOn = Optional.empty();

    private record Merged(Draft draft, Edition with, ThreeWayMerge merge) {}

    OpenFragment(
            FragmentViewModel fragment,
            DraftRegistry drafts,
            ExpertRegistry experts,
            Supplier<@Nullable Object> group,
            Function<FragmentId, Optional<FragmentId>> sheetAtCaret,
            Runnable changed) {
        this.sheetAtCaret = sheetAtCaret;
        this.group = group;
        this.fragment = fragment;
        this.drafts = drafts;
        this.experts = experts;
        this.changed = changed;
        branch = drafts.branch();
        edition = Edition.of(fragment.text());
        template = EditableRegions.whole(fragment.text());
        update(fragment);
    }

    public FragmentViewModel fragment() {
        return fragment;
    }

    public FragmentId id() {
        return fragment.id();
    }

    Optional<FragmentId> typedOn() {
        return typedOn;
    }

    public EditableRegions template() {
        return template;
    }

    /** One for each hole of the template. */
    public List<EditorBuffer> buffers() {
        return buffers;
    }

    public List<EditorBuffer> allBuffers() {
        return addition == null
                ? buffers
                : Stream.concat(buffers.stream(), Stream.of(addition.buffer())).toList();
    }

    public Optional<NewFragmentBeingTyped> addition() {
        return Optional.ofNullable(addition);
    }

    /** Whether it is edited as plain text: one buffer that includes its members and the blank lines between them. */
    public boolean isPlain() {
        return plain;
    }

    void setPlain(boolean newPlain) {
        plain = newPlain;
        addition = null;
        update(fragment);
    }

    /** Starts a new, empty fragment after a hole. After a class's head, it becomes the first member. */
    void startAddition(int hole) {
        FragmentDisplayName caption = fragment.caption();
        boolean inside = hole < buffers.size() - 1;
        var buffer = new EditorBuffer(fragment, experts, group, this::typed);
        buffer.indentBy(
                new CommonIndent(Indentation.of((inside ? fragment.members().get(0) : fragment).text())));
        boolean isNestedClass = caption.kind().role() == Kind.Role.CONTAINER
                && !Indentation.of(fragment.text()).isEmpty();
        String outer = isNestedClass
                ? caption.container().replaceFirst("\\.[^.]*$", "")
                : caption.memberOf().isEmpty() ? caption.fileName() : caption.container();
        UnaryOperator<String> separator = added ->
                experts.forPath(caption.file()).separator(caption.file(), caption.kind(), fragment.text(), added);
        addition = inside
                ? new NewFragmentBeingTyped(hole, buffer, caption.container(), added -> "\n")
                : new NewFragmentBeingTyped(hole, buffer, outer, separator);
    }

    /** Closes the new fragment's buffer. Any text in it stays, as part of the hole before it. */
    void endAddition() {
        addition = null;
        update(fragment);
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
        return draft().filter(draft -> !draft.base().equals(edition)).map(draft -> {
            if (merged == null || !draft.equals(merged.draft()) || !edition.equals(merged.with())) {
                var merge = ThreeWayMerge.of(baseTexts.get(draft.base()), draft.text(), fragment.text());
                merged = new Merged(draft, edition, merge);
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
        update(newer, false);
    }

    /** Replaces the draft by a merged text that is based on the current edition. Undo brings the old draft back. */
    void resolveDraft(String text) {
        draft().ifPresent(old -> {
            basesForUndo.put(old.text(), old.base());
            basesForUndo.put(text, edition);
            knowBase(edition, fragment.text());
            refusal = null;
            drafts.put(old.with(edition, text));
            update(fragment, true);
        });
    }

    private void update(FragmentViewModel newer, boolean undoable) {
        boolean sameBranch = branch.equals(drafts.branch());
        if (!sameBranch) {
            branch = drafts.branch();
            refusal = null;
        }
        EditableRegions fresh = shapeOf(newer);
        Edition previous = edition;
        draft().filter(draft -> draft.base().equals(previous)).ifPresent(draft -> knowBase(previous, fragment.text()));
        fragment = newer;
        edition = Edition.of(newer.text());
        Draft draft = draft().orElse(null);
        if (draft == null || (newer.present() && draft.text().equals(newer.text()))) {
            dropDraft(undoable);
        } else if (addition != null && fresh.equals(template) && draft.text().equals(text())) {
            // The buffers already hold this draft. Matching it again would merge the new fragment into a hole.
            template = fresh;
        } else if (draft.base().equals(edition)) {
            addition = null;
            fresh.match(draft.text())
                    .ifPresentOrElse(texts -> show(fresh, texts, undoable), () -> showWhole(draft.text(), undoable));
        } else if (sameBranch
                && draft.base().equals(previous)
                && !template.isWhole()
                && !fresh.isWhole()
                && fresh.holes().equals(template.holes())) {
            // Only members changed, and this draft has no edits to them.
            template = fresh;
            drafts.put(draft.with(edition, text()));
        } else {
            showWhole(draft.text(), false);
        }
    }

    /** Goes back to the saved text. Undo brings the typing back. */
    void revert() {
        draft().ifPresent(old -> basesForUndo.put(old.text(), old.base()));
        dropDraft(true);
    }

    /** Bases the draft on the current edition, so that saving it overwrites that edition. */
    void rebase() {
        draft().ifPresent(draft -> drafts.put(draft.with(edition, draft.text())));
    }

    void addViewers(int count) {
        viewers += count;
    }

    boolean isNeeded() {
        return viewers > 0
                || typedIn
                || plain
                || addition != null
                || buffers.stream().anyMatch(buffer -> !buffer.folds().isEmpty())
                || !drafts.allOf(fragment.id()).isEmpty();
    }

    private void dropDraft(boolean undoable) {
        draft().ifPresent(drafts::discard);
        refusal = null;
        if (addition != null && !addition.isBlank()) {
            addition = null;
        }
        EditableRegions fresh = shapeOf(fragment);
        show(fresh, fresh.holes(), undoable);
    }

    private EditableRegions shapeOf(FragmentViewModel loaded) {
        return plain ? EditableRegions.whole(loaded.text()) : EditableRegions.of(loaded);
    }

    private void showWhole(String text, boolean undoable) {
        addition = null;
        show(EditableRegions.whole(fragment.text()), List.of(text), undoable);
    }

    private void show(EditableRegions shape, List<String> texts, boolean undoable) {
        if (buffers.size() != texts.size() || shape.isWhole() != template.isWhole()) {
            addition = null;
            buffers = texts.stream()
                    .map(text -> new EditorBuffer(fragment, experts, group, this::typed))
                    .toList();
        }
        template = shape;
        for (int i = 0; i < texts.size(); i++) {
            buffers.get(i).follow(texts.get(i), undoable);
        }
    }

    private static Optional<DraftSaveProblem> problem(DraftSaveProblem.Kind kind, Draft draft, String message) {
        return Optional.of(new DraftSaveProblem(kind, draft, message));
    }

    /** Converts an offset in one of its buffers to an offset in its {@link #text}. */
    public int offsetOf(EditorBuffer buffer, int offset) {
        // A blank addition is not in the text.
        return Math.min(text().length(), startOf(buffer) + buffer.margin().restore(buffer.shown(), offset));
    }

    /** Converts an offset in its text to an offset in a buffer. Returns -1 if the offset is outside that buffer. */
    public int offsetIn(EditorBuffer buffer, int offset) {
        String own = buffer.text();
        int within = offset - startOf(buffer);
        return within < 0 || within > own.length() ? -1 : buffer.margin().hide(own, within);
    }

    /** Returns the line of the file on which the new fragment starts, counting the draft's lines. */
    public OptionalInt lineOfAddition() {
        return addition == null || addition.isBlank()
                ? OptionalInt.empty()
                : OptionalInt.of(
                        fragment.line() + FragmentViewModel.lineEnds(text().substring(0, startOf(addition.buffer()))));
    }

    private int startOf(EditorBuffer buffer) {
        boolean isAdded = addition != null && addition.buffer().equals(buffer);
        int own = addition != null && isAdded ? addition.after() : buffers.indexOf(buffer);
        int start = template.fixed().get(0).length();
        for (int hole = 0; hole < own; hole++) {
            start += textOf(hole).length() + template.fixed().get(hole + 1).length();
        }
        if (addition != null && isAdded) {
            String before = buffers.get(own).text();
            start += before.length() + addition.distanceFrom(before);
        }
        return start;
    }

    private String textOf(int hole) {
        String own = buffers.get(hole).text();
        return addition != null && addition.after() == hole ? addition.behind(own) : own;
    }

    /** Whether saving would change nothing, because the draft only adds blank lines around the text. */
    boolean differsOnlyInOuterBlankLines() {
        return fragment.kind().role() != Kind.Role.PLACE
                && !fragment.kind().is(Kind.TEXT)
                && fragment.line() > 0
                && LineIndex.withoutBlankEnds(text()).equals(fragment.text());
    }

    /** Removes the automatic indentation from lines left empty, unless the saved code has such lines. */
    void trimNewBlankLines() {
        for (EditorBuffer buffer :
                ONLY_INDENTED.matcher(fragment.text()).find() ? List.<EditorBuffer>of() : allBuffers()) {
            List<MatchResult> lines = new ArrayList<>(
                    ONLY_INDENTED.matcher(buffer.shown()).results().toList());
            Collections.reverse(lines);
            lines.stream()
                    .filter(line -> buffer.rules().nestsByBrackets()
                            && buffer.colouring().indexAt(line.start()) < 0)
                    .forEach(line -> buffer.replace(line.start(), line.end(), ""));
        }
    }

    /** Changes the text as typing would. */
    void rewrite(String newer) {
        addition = null;
        EditableRegions shape = template;
        shape.match(newer).ifPresentOrElse(texts -> show(shape, texts, true), () -> showWhole(newer, true));
        typed();
    }

    /** Returns the text on screen: the draft, or else the saved text. */
    public String text() {
        return template.fill(
                IntStream.range(0, buffers.size()).mapToObj(this::textOf).toList());
    }

    private void typed() {
        typedIn = true;
        typedOn = sheetAtCaret.apply(fragment.id());
        String text = text();
        if (text.equals(fragment.text())) {
            draft().ifPresent(drafts::discard);
            refusal = null;
        } else {
            Draft draft = draft().orElse(new Draft(fragment.id(), edition, text, branch));
            boolean isUndoOrRedo = allBuffers().stream().anyMatch(EditorBuffer::isUndoingOrRedoing);
            drafts.put(draft.with(isUndoOrRedo ? basesForUndo.getOrDefault(text, draft.base()) : draft.base(), text));
        }
        changed.run();
    }
}
