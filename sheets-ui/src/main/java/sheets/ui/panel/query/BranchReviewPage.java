package sheets.ui.panel.query;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.git.review.BranchReview;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;

/** Shows the working tree's changes since a git ref. It is refreshed after edits, review marks and git changes. */
public final class BranchReviewPage extends JPanel {
    private static final long serialVersionUID = 1L;

    /** Either a review, or why there is none. */
    private record Answer(@Nullable BranchReview review, SheetEntryList listing, String message) {}

    private final transient AsyncProjectAccess backend;
    private final transient ActionRegistry actions;
    private final transient EditorSettings state;
    private final transient QueryInputField box;
    private final SheetView view;
    private final JLabel badge = new JLabel();
    private String ref = "";
    private boolean reading;
    private boolean outOfDate = true;
    private boolean takesFocus = true;

    public BranchReviewPage(
            SheetView view, AsyncProjectAccess backend, ActionRegistry actions, EditorSettings state, String firstRef) {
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
        bar.add(badge, BorderLayout.EAST);
        bar.add(box.message(), BorderLayout.SOUTH);
        add(bar, BorderLayout.NORTH);
        add(view, BorderLayout.CENTER);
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

    /** Call it after every transaction. */
    public void follow(List<Event> events) {
        outOfDate |= !events.stream().allMatch(Event.BeingEdited.class::isInstance);
        compare();
    }

    private void setRef(String newRef) {
        ref = newRef;
        outOfDate = true;
        takesFocus = true;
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
            return new Answer(
                    review,
                    BranchReviewChangeEntry.listing(snapshot, review.items(), backend.experts()),
                    review.summary());
        } catch (Refusal refusal) {
            return new Answer(null, SheetEntryList.EMPTY, refusal.getMessage());
        }
    }

    private void show(Answer answer) {
        BranchReview review = answer.review();
        if (review != null && ref.isEmpty()) {
            ref = review.ref();
            box.field().setText(ref);
        }
        boolean hasChanges = answer.listing().size() > 0;

        String keys = "  " + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_REVIEWED) + " marks a change as reviewed; "
                + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_DIFF) + " edits it.";
        box.say(answer.message() + (hasChanges ? keys : ""), review == null ? 1 : 0);
        showProgress(review == null ? List.of() : review.items());
        if (!takesFocus) {
            view.model().update(answer.listing());
            return;
        }
        takesFocus = false;
        view.showList(answer.listing());
        if (hasChanges && isShowing()) {
            view.takeFocus();
        } else if (isShowing()) {
            focusRef();
        }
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
