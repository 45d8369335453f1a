package sheets.ui.text;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.language.Experts;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Refusal;
import sheets.core.project.Drafts;

/** A fragment that is on screen or has been typed in: its committed text, its buffers, and how its draft stands. */
public final class OpenText {
    private final Drafts drafts;
    private final Experts experts;
    private final Runnable changed;
    private Loaded fragment;
    private Edition edition;
    private Template template;
    private List<Buffer> buffers = List.of();
    private @Nullable Refusal refusal;
    private int viewers;
    private boolean typedIn;

    OpenText(Loaded fragment, Drafts drafts, Experts experts, Runnable changed) {
        this.fragment = fragment;
        this.drafts = drafts;
        this.experts = experts;
        this.changed = changed;
        edition = Edition.of(fragment.text());
        template = Template.whole(fragment.text());
        update(fragment);
    }

    public Loaded fragment() {
        return fragment;
    }

    public Template template() {
        return template;
    }

    /** One for each hole of the template. */
    public List<Buffer> buffers() {
        return buffers;
    }

    public boolean hasDraft() {
        return draft().isPresent();
    }

    /** Why the draft cannot be committed as it is, if that is known. */
    public Optional<Refusal> obstacle() {
        return draft().map(draft -> {
            if (!fragment.present()) {
                return new Refusal("This is no longer in the project. Its draft is kept until you discard it.");
            }
            return draft.base().equals(edition)
                    ? refusal
                    : new Refusal(
                            Refusal.Reason.STALE,
                            "This was changed elsewhere after you began your draft. Overwrite that change, or discard"
                                    + " the draft to see it.");
        });
    }

    Optional<Draft> draft() {
        return drafts.of(fragment.id());
    }

    void refused(@Nullable Refusal reason) {
        // Staleness is worked out from the editions, because it can pass without another commit.
        refusal = reason == null || reason.reason() == Refusal.Reason.STALE ? null : reason;
    }

    /** Takes on a newer committed version, and keeps the draft. */
    void update(Loaded newer) {
        Template fresh = Template.of(newer);
        Edition previous = edition;
        fragment = newer;
        edition = Edition.of(newer.text());
        Draft draft = draft().orElse(null);
        if (draft == null || (newer.present() && draft.text().equals(newer.text()))) {
            dropDraft(false);
        } else if (draft.base().equals(edition)) {
            fresh.match(draft.text())
                    .ifPresentOrElse(texts -> show(fresh, texts, false), () -> showWhole(draft.text()));
        } else if (draft.base().equals(previous)
                && !template.isWhole()
                && !fresh.isWhole()
                && fresh.holes().equals(template.holes())) {
            // Only members changed, and this draft holds no typing of theirs.
            template = fresh;
            drafts.put(new Draft(newer.id(), edition, text()));
        } else {
            showWhole(draft.text());
        }
    }

    /** Goes back to the committed text. Undo brings the typing back. */
    void revert() {
        dropDraft(true);
    }

    /** Bases the draft on the present edition, so that committing it overwrites that. */
    void rebase() {
        draft().ifPresent(draft -> drafts.put(new Draft(draft.fragment(), edition, draft.text())));
    }

    void addViewers(int count) {
        viewers += count;
    }

    boolean isNeeded() {
        return viewers > 0 || typedIn || hasDraft();
    }

    private void dropDraft(boolean undoable) {
        if (hasDraft()) {
            drafts.discard(fragment.id());
        }
        refusal = null;
        Template fresh = Template.of(fragment);
        show(fresh, fresh.holes(), undoable);
    }

    private void showWhole(String text) {
        show(Template.whole(fragment.text()), List.of(text), false);
    }

    private void show(Template shape, List<String> texts, boolean undoable) {
        if (buffers.size() != texts.size() || shape.isWhole() != template.isWhole()) {
            buffers = texts.stream()
                    .map(text -> new Buffer(fragment, experts, this::typed))
                    .toList();
        }
        template = shape;
        for (int i = 0; i < texts.size(); i++) {
            buffers.get(i).follow(texts.get(i), undoable);
        }
    }

    private String text() {
        return template.fill(buffers.stream().map(Buffer::text).toList());
    }

    private void typed() {
        typedIn = true;
        String text = text();
        if (text.equals(fragment.text())) {
            drafts.discard(fragment.id());
            refusal = null;
        } else {
            drafts.put(new Draft(fragment.id(), draft().map(Draft::base).orElse(edition), text));
        }
        changed.run();
    }
}
