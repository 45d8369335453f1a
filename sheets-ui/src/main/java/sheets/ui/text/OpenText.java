package sheets.ui.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.language.Experts;
import sheets.core.merge.ThreeWay;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.Drafts;
import sheets.core.text.Indents;
import sheets.core.text.Lines;

/** A fragment that is on screen or has been typed in: its committed text, its buffers, and how its draft stands. */
public final class OpenText {
    private static final Pattern ONLY_INDENTED = Pattern.compile("(?m)^[ \\t]+$");

    private final Drafts drafts;
    private final Experts experts;
    private final Supplier<@Nullable Object> group;
    private final Function<FragmentId, Optional<FragmentId>> sheetAtCaret;
    private final Runnable changed;
    /** The texts of the editions that its drafts began from. */
    private final Map<Edition, String> baseTexts = new HashMap<>();
    /** The bases of texts that undo can bring back. Given a newer base, one would silently take back a change. */
    private final Map<String, Edition> basesForUndo = new HashMap<>();

    private Loaded fragment;
    /** The branch whose draft the buffers hold. Core's moves a moment sooner, and a key may come in between. */
    private String branch;

    private @Nullable Merged merged;
    private Edition edition;
    private Template template;
    private List<Buffer> buffers = List.of();
    private @Nullable Refusal refusal;
    private @Nullable Addition addition;
    private boolean plain;
    private int viewers;
    private boolean typedIn;
    private Optional<FragmentId> typedOn = Optional.empty();

    private record Merged(Draft draft, Edition with, ThreeWay merge) {}

    OpenText(
            Loaded fragment,
            Drafts drafts,
            Experts experts,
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
        template = Template.whole(fragment.text());
        update(fragment);
    }

    public Loaded fragment() {
        return fragment;
    }

    /** The sheet of which it was an entry when it was last typed in. */
    Optional<FragmentId> typedOn() {
        return typedOn;
    }

    public Template template() {
        return template;
    }

    /** One for each hole of the template. */
    public List<Buffer> buffers() {
        return buffers;
    }

    /** Those of the holes, and that of any addition. */
    public List<Buffer> allBuffers() {
        return addition == null
                ? buffers
                : Stream.concat(buffers.stream(), Stream.of(addition.buffer())).toList();
    }

    public Optional<Addition> addition() {
        return Optional.ofNullable(addition);
    }

    /** Whether it is held as one buffer, members and layout included. */
    public boolean isPlain() {
        return plain;
    }

    void setPlain(boolean newPlain) {
        plain = newPlain;
        addition = null;
        update(fragment);
    }

    /** Opens an empty fragment after a hole. After a class's head, that is its first member. */
    void extend(int hole) {
        Caption caption = fragment.caption();
        boolean inside = hole < buffers.size() - 1;
        Buffer buffer = new Buffer(fragment, experts, group, this::typed);
        buffer.indentBy(new Margin(Indents.of((inside ? fragment.members().get(0) : fragment).text())));
        boolean isNestedClass = caption.kind().role() == Kind.Role.CONTAINER
                && !Indents.of(fragment.text()).isEmpty();
        String outer = isNestedClass
                ? caption.container().replaceFirst("\\.[^.]*$", "")
                : caption.memberOf().isEmpty() ? caption.fileName() : caption.container();
        addition = new Addition(
                hole,
                buffer,
                inside ? caption.container() : outer,
                added -> inside
                        ? "\n"
                        : experts.forPath(caption.file())
                                .separator(caption.file(), caption.kind(), fragment.text(), added));
    }

    /** Any text that it has stays, as part of the hole before it. */
    void endAddition() {
        addition = null;
        update(fragment);
    }

    public boolean hasDraft() {
        return draft().isPresent();
    }

    /** What stands in the way of this branch's draft; or, with none, that another branch has one. */
    public Optional<Obstacle> obstacle() {
        return draft().or(() -> drafts.allOf(fragment.id()).stream().findFirst())
                .flatMap(this::obstacleTo);
    }

    /** For any of this fragment's drafts. */
    public Optional<Obstacle> obstacleTo(Draft draft) {
        if (!draft.belongsOn(branch)) {
            return obstacle(
                    Obstacle.Kind.OTHER_BRANCH, draft, "A draft of this, begun on " + draft.branch() + ", is parked.");
        }
        if (!fragment.present()) {
            return obstacle(
                    Obstacle.Kind.ABSENT,
                    draft,
                    "This code is not in the working tree. Its draft is parked until the code returns.");
        }
        Optional<ThreeWay> merge = merge();
        if (merge.isPresent() && !merge.get().isClean()) {
            return obstacle(Obstacle.Kind.CLASH, draft, "The same lines were changed elsewhere.");
        }
        if (refusal != null) {
            boolean syntax = refusal.reason() == Refusal.Reason.SYNTAX;
            if (draft.text().isBlank()) {
                return obstacle(Obstacle.Kind.EMPTY, draft, "Nothing is left of this. Destroy takes it out for good.");
            }
            return obstacle(syntax ? Obstacle.Kind.SYNTAX : Obstacle.Kind.REFUSED, draft, refusal.getMessage());
        }
        return merge.flatMap(clean -> obstacle(
                Obstacle.Kind.BEHIND, draft, "Other lines of this were changed elsewhere. A commit keeps both."));
    }

    public boolean isParked(Draft draft) {
        return !draft.belongsOn(branch) || !fragment.present();
    }

    public boolean canBringOver(Draft draft) {
        return !draft.belongsOn(branch) && fragment.present();
    }

    /** This branch's draft merged with the present text, if that has changed since the draft began. */
    public Optional<ThreeWay> merge() {
        return draft().filter(draft -> !draft.base().equals(edition)).map(draft -> {
            if (merged == null
                    || !merged.draft().equals(draft)
                    || !merged.with().equals(edition)) {
                String base = baseTexts.get(draft.base());
                merged = new Merged(
                        draft,
                        edition,
                        base == null
                                ? ThreeWay.withoutBase(draft.text(), fragment.text())
                                : ThreeWay.of(base, draft.text(), fragment.text()));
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
        // Staleness is worked out from the editions, because it can pass without another commit.
        refusal = reason == null || reason.reason() == Refusal.Reason.STALE ? null : reason;
    }

    /** Takes on a newer committed version, and keeps the draft. */
    void update(Loaded newer) {
        update(newer, false);
    }

    /** Makes the draft a text that takes account of the present edition. Undo brings the old draft back. */
    void settle(String text) {
        draft().ifPresent(old -> {
            basesForUndo.put(old.text(), old.base());
            basesForUndo.put(text, edition);
            knowBase(edition, fragment.text());
            refusal = null;
            drafts.put(old.with(edition, text));
            update(fragment, true);
        });
    }

    private void update(Loaded newer, boolean undoable) {
        boolean sameBranch = branch.equals(drafts.branch());
        if (!sameBranch) {
            branch = drafts.branch();
            refusal = null;
        }
        Template fresh = shapeOf(newer);
        Edition previous = edition;
        draft().filter(draft -> draft.base().equals(previous)).ifPresent(draft -> knowBase(previous, fragment.text()));
        fragment = newer;
        edition = Edition.of(newer.text());
        Draft draft = draft().orElse(null);
        if (draft == null || (newer.present() && draft.text().equals(newer.text()))) {
            dropDraft(undoable);
        } else if (addition != null && fresh.equals(template) && draft.text().equals(text())) {
            // The buffers hold just this draft, and matching it to the holes would fold the addition into one of them.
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
            // Only members changed, and this draft holds no typing of theirs.
            template = fresh;
            drafts.put(draft.with(edition, text()));
        } else {
            showWhole(draft.text(), false);
        }
    }

    /** Goes back to the committed text. Undo brings the typing back. */
    void revert() {
        draft().ifPresent(old -> basesForUndo.put(old.text(), old.base()));
        dropDraft(true);
    }

    /** Bases the draft on the present edition, so that committing it overwrites that. */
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
        Template fresh = shapeOf(fragment);
        show(fresh, fresh.holes(), undoable);
    }

    private Template shapeOf(Loaded loaded) {
        return plain ? Template.whole(loaded.text()) : Template.of(loaded);
    }

    private void showWhole(String text, boolean undoable) {
        addition = null;
        show(Template.whole(fragment.text()), List.of(text), undoable);
    }

    private void show(Template shape, List<String> texts, boolean undoable) {
        if (buffers.size() != texts.size() || shape.isWhole() != template.isWhole()) {
            addition = null;
            buffers = texts.stream()
                    .map(text -> new Buffer(fragment, experts, group, this::typed))
                    .toList();
        }
        template = shape;
        for (int i = 0; i < texts.size(); i++) {
            buffers.get(i).follow(texts.get(i), undoable);
        }
    }

    private static Optional<Obstacle> obstacle(Obstacle.Kind kind, Draft draft, String message) {
        return Optional.of(new Obstacle(kind, draft, message));
    }

    /** Where an offset of one of its buffers is in its {@link #text}. */
    public int offsetOf(Buffer buffer, int offset) {
        // A blank addition is not in the text.
        return Math.min(text().length(), startOf(buffer) + buffer.margin().restore(buffer.shown(), offset));
    }

    /** Where an offset of its text is in one of its buffers, or -1 if it is in another. */
    public int offsetIn(Buffer buffer, int offset) {
        String own = buffer.text();
        int within = offset - startOf(buffer);
        return within < 0 || within > own.length() ? -1 : buffer.margin().hide(own, within);
    }

    /** The line of the file on which its addition starts, counted through the draft. */
    public OptionalInt lineOfAddition() {
        return addition == null || addition.isBlank()
                ? OptionalInt.empty()
                : OptionalInt.of(fragment.line() + Loaded.lineEnds(text().substring(0, startOf(addition.buffer()))));
    }

    private int startOf(Buffer buffer) {
        boolean isAdded = addition != null && addition.buffer().equals(buffer);
        int own = addition != null && isAdded ? addition.after() : buffers.indexOf(buffer);
        int start = template.fixed().get(0).length();
        for (int hole = 0; hole < own; hole++) {
            start += textOf(hole).length() + template.fixed().get(hole + 1).length();
        }
        return addition != null && isAdded
                ? start
                        + buffers.get(own).text().length()
                        + addition.distanceFrom(buffers.get(own).text())
                : start;
    }

    private String textOf(int hole) {
        String own = buffers.get(hole).text();
        return addition != null && addition.after() == hole ? addition.behind(own) : own;
    }

    /** Whether a commit would change nothing, since the draft only has blank lines around the text. */
    boolean differsOnlyAround() {
        return fragment.caption().kind().role() != Kind.Role.PLACE
                && !fragment.caption().kind().is(Kind.TEXT)
                && fragment.line() > 0
                && Lines.withoutBlankEnds(text()).equals(fragment.text());
    }

    /** Takes the indentation that Enter gave them off lines that were left empty, unless the code has such lines anyway. */
    void trimNewBlankLines() {
        for (Buffer buffer : ONLY_INDENTED.matcher(fragment.text()).find() ? List.<Buffer>of() : allBuffers()) {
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
        Template shape = template;
        shape.match(newer).ifPresentOrElse(texts -> show(shape, texts, true), () -> showWhole(newer, true));
        typed();
    }

    /** As it is on screen: the draft, or else the committed text. */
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
            boolean retracing = allBuffers().stream().anyMatch(Buffer::isRetracing);
            drafts.put(draft.with(retracing ? basesForUndo.getOrDefault(text, draft.base()) : draft.base(), text));
        }
        changed.run();
    }
}
