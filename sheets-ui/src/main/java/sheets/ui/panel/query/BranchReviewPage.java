package sheets.ui.panel.query;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.git.review.BranchReview;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChange;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;

/**
 * Shows the working tree's changes since a git ref. It is refreshed after edits, review marks and git changes. Against
 * {@code HEAD}, it also shows what is staged, and has a {@link CommitPanel}.
 */
public final class BranchReviewPage extends JPanel {
    private static final long serialVersionUID = 1L;

    private static final String HEAD = "HEAD";

    /** Either a review, or why there is none. */
    private record Answer(
            @Nullable BranchReview review,
            SheetEntryList listing,
            String message,
            CommitPanel.@Nullable Facts commit) {}

    private final transient AsyncProjectAccess backend;
    private final transient ActionRegistry actions;
    private final transient EditorSettings state;
    private final transient QueryInputField box;
    private final SheetView view;
    private final JLabel badge = new JLabel();
    private final CommitPanel commitPanel;
    private final JButton toCommit;
    private String ref = "";
    private boolean reading;
    private boolean isNewRef;
    private boolean outOfDate = true;
    private boolean takesFocus = true;

    public BranchReviewPage(
            SheetView view,
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorSettings state,
            WindowStateStore windowState,
            String firstRef) {
        super(new BorderLayout());
        this.view = view;
        ref = firstRef;
        takesFocus = firstRef.isEmpty();
        this.backend = backend;
        this.actions = actions;
        this.state = state;
        box = new QueryInputField(state.fonts());
        box.field().setText(firstRef);
        box.field().getAccessibleContext().setAccessibleName("Branch, tag or commit");
        box.field().putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "a branch, tag or commit");
        box.field().addActionListener(event -> setRef(box.field().getText().strip()));
        Widgets.onKey(box.field(), "DOWN", view::takeFocus);
        Widgets.onKey(box.field(), "ESCAPE", () -> {
            box.field().setText(ref);
            view.takeFocus();
        });
        box.say("Comparing…", 0);
        JLabel title = Widgets.label("Changes since", ThemeColor.TEXT);
        title.setFont(state.fonts().title());

        JPanel bar = Widgets.panel(new BorderLayout(px(14), px(7)), ThemeColor.PAPER);
        bar.setBorder(Widgets.ruleBelow(12, 15, 9, 19));
        bar.add(title, BorderLayout.WEST);
        bar.add(box.field(), BorderLayout.CENTER);
        toCommit = Widgets.button("Commit…", () -> actions.run(WindowCommandIds.OPEN_COMMIT));
        JPanel right = Widgets.panel(new BorderLayout(px(10), 0), ThemeColor.PAPER);
        right.add(badge, BorderLayout.CENTER);
        right.add(toCommit, BorderLayout.EAST);
        bar.add(right, BorderLayout.EAST);
        bar.add(box.message(), BorderLayout.SOUTH);
        add(bar, BorderLayout.NORTH);
        add(view, BorderLayout.CENTER);
        commitPanel = new CommitPanel(actions, windowState, state.fonts(), this::revealFile, view::takeFocus);
        add(commitPanel, BorderLayout.SOUTH);
        showCommitPanel();
        addHierarchyListener(event -> compare());
    }

    /** A query for the same fragments, or empty. */
    public String query() {
        return ref.isEmpty() ? "" : "changed:" + (ref.matches("[\\w./~^-]+") ? ref : '"' + ref + '"');
    }

    /** Returns the ref, which is empty until one has been chosen. */
    public String ref() {
        return ref;
    }

    public void focusRef() {
        box.focus();
    }

    /** Empty unless the review is against {@code HEAD}. */
    public Optional<CommitPanel> commitPanel() {
        return Optional.of(commitPanel).filter(JPanel::isVisible);
    }

    /** Shows the uncommitted work, and puts the caret in the message.  */
    public void startCommit() {
        if (!ref.equals(HEAD)) {
            box.field().setText(HEAD);
            setRef(HEAD);
        }
        takesFocus = false;
        commitPanel.focusMessage();
    }

    private void showCommitPanel() {
        commitPanel.setVisible(ref.equals(HEAD));
        toCommit.setVisible(!ref.equals(HEAD));
    }

    private void revealFile(String path) {
        SheetEntryList listing = view.listing();
        IntStream.range(0, listing.size())
                .filter(index -> listing.changeOf(listing.idAt(index))
                        .filter(it -> it.item().subject().place().file().equals(path))
                        .isPresent())
                .findFirst()
                .ifPresentOrElse(view::enter, () -> backend.say("No fragment of " + path + " shows a change."));
    }

    /** Call it after every transaction. */
    public void follow(List<Event> events) {
        outOfDate |= !events.stream().allMatch(Event.BeingEdited.class::isInstance);
        compare();
    }

    private void setRef(String newRef) {
        ref = newRef;
        outOfDate = true;
        takesFocus = true;
        isNewRef = true;
        showCommitPanel();
        box.say("Comparing…", 0);
        compare();
    }

    /** Refreshes the review. That may take seconds, so only one runs at a time, and only on a visible page. */
    private void compare() {
        if (reading || !outOfDate || !isShowing()) {
            return;
        }
        reading = true;
        outOfDate = false;
        String asked = ref;
        Consumer<Answer> then = answer -> {
            reading = false;
            if (asked.equals(ref)) {
                show(answer);
            }
            compare();
        };
        backend.query(this, "Comparing with git", () -> true, snapshot -> answer(snapshot, asked), then, () -> {
            reading = false;
            box.say("Cancelled. Enter compares again.", 0);
        });
    }

    private Answer answer(Snapshot snapshot, String asked) {
        try {
            BranchReview review = BranchReview.of(snapshot, asked);
            if (!review.ref().equals(HEAD)) {
                return new Answer(
                        review,
                        BranchReviewChangeEntry.listing(snapshot, review.items(), backend.experts()),
                        review.summary(),
                        null);
            }
            var uncommitted = new UncommittedChanges(snapshot);
            List<UncommittedChange> changes = uncommitted.changes();
            long staged = changes.stream()
                    .filter(it -> it.state() == StageState.STAGED || it.state() == StageState.PARTLY_STAGED)
                    .count();
            String summary = changes.isEmpty()
                    ? review.summary()
                    : EnglishPhrases.count(changes.size(), "change") + " since HEAD, " + staged + " staged.";
            return new Answer(
                    review,
                    BranchReviewChangeEntry.listingOfUncommitted(snapshot, changes, backend.experts()),
                    summary,
                    CommitPanel.Facts.of(uncommitted, snapshot));
        } catch (Refusal refusal) {
            return new Answer(null, SheetEntryList.EMPTY, refusal.getMessage(), null);
        }
    }

    private void show(Answer answer) {
        BranchReview review = answer.review();
        if (review != null && ref.isEmpty()) {
            ref = review.ref();
            box.field().setText(ref);
            showCommitPanel();
        }
        Optional.ofNullable(answer.commit()).ifPresent(commitPanel::show);
        boolean hasChanges = answer.listing().size() > 0;

        String keys = "  "
                + (answer.commit() != null
                        ? actions.keyOrTitleOf(WindowCommandIds.TOGGLE_STAGED) + " stages a change; "
                        : actions.keyOrTitleOf(WindowCommandIds.TOGGLE_REVIEWED) + " marks a change as reviewed; ")
                + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_DIFF) + " edits it.";
        box.say(answer.message() + (hasChanges ? keys : ""), review == null ? 1 : 0);
        showProgress(review == null ? List.of() : review.items());
        if (takesFocus || isNewRef) {
            view.showList(answer.listing());
        } else {
            view.model().update(answer.listing());
        }
        if (takesFocus && hasChanges && isShowing()) {
            view.takeFocus();
            view.enter(0);
        } else if (takesFocus && isShowing()) {
            focusRef();
        }
        takesFocus = false;
        isNewRef = false;
    }

    private void showProgress(List<BranchReview.Item> items) {
        long left = items.stream().filter(item -> !item.reviewed()).count();
        BadgeIcon progress = left == 0
                ? BadgeIcon.of("all reviewed", ThemeColor.ADDED, ThemeColor.CONTRACT, state.fonts())
                : BadgeIcon.of(left + " to review", ThemeColor.SHEET_BADGE, ThemeColor.SHEET, state.fonts());
        badge.setIcon(items.isEmpty() ? null : progress);
        badge.getAccessibleContext().setAccessibleName(progress.text());
    }
}
