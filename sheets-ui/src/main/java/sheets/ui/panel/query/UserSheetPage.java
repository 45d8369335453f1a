package sheets.ui.panel.query;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.Optional;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.undo.UndoManager;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.query.QuerySyntaxException;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetQueryStatus;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;

/** The tab of a user's sheet, with a bar for its query or purpose, or for the buttons of a frozen sheet. */
public final class UserSheetPage extends JPanel {
    private static final long serialVersionUID = 1L;

    private final transient AsyncProjectAccess backend;
    private final transient ActionRegistry actions;
    private final transient EditorSettings state;
    private final transient QueryInputField box;
    private final SheetView view;
    private final JPanel bar = Widgets.panel(new BorderLayout(px(14), px(7)), ThemeColor.PAPER);
    private final JPanel frozenButtons = Widgets.panel(new FlowLayout(FlowLayout.RIGHT, px(6), 0), ThemeColor.PAPER);
    private final JLabel title = Widgets.label("", ThemeColor.TEXT);
    private final JLabel badge = new JLabel();

    /** The query that was last put into the field. If the field's text differs, the user is editing it. */
    private String shownQuery = "";

    public UserSheetPage(
            SheetView view,
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorSettings state,
            QueryCompletionInstaller completer) {
        super(new BorderLayout());
        this.view = view;
        this.backend = backend;
        this.actions = actions;
        this.state = state;
        box = new QueryInputField(state.fonts());
        completer.install(box.field(), Optional.empty());
        box.field().addActionListener(event -> setQuery());
        Widgets.onKey(box.field(), "DOWN", view::takeFocus);
        Widgets.onKey(box.field(), "ESCAPE", this::backToTheSheet);
        title.setFont(state.fonts().title());
        frozenButtons.add(Widgets.button("Compare with the Present", () -> run(WindowCommandIds.COMPARE_WITH_PRESENT)));
        frozenButtons.add(Widgets.button("Thaw", () -> run(CoreCommands.THAW)));

        JPanel middle = Widgets.panel(new BorderLayout(), ThemeColor.PAPER);
        middle.add(box.field(), BorderLayout.CENTER);
        middle.add(frozenButtons, BorderLayout.EAST);
        bar.setBorder(Widgets.ruleBelow(12, 15, 9, 19));
        bar.add(title, BorderLayout.WEST);
        bar.add(middle, BorderLayout.CENTER);
        bar.add(badge, BorderLayout.EAST);
        bar.add(box.message(), BorderLayout.SOUTH);
        bar.setVisible(false);
        add(bar, BorderLayout.NORTH);
        add(view, BorderLayout.CENTER);
        view.model().addListener(this::follow);
    }

    public void focusQuery() {
        box.focus();
    }

    private void run(String command) {
        view.takeFocus();
        SwingUtilities.invokeLater(() -> actions.run(command));
    }

    private void follow() {
        SheetEntryList listing = view.listing();
        SheetQueryStatus status = listing.status();
        bar.setVisible(status.needsBar());
        badge.setVisible(status.isLive() || status.isFrozen());
        box.field().setVisible(status.isLive());
        frozenButtons.setVisible(status.isFrozen());
        title.setText(Widgets.plain(listing.title()));
        title.setPreferredSize(null);
        Dimension whole = title.getPreferredSize();
        title.setPreferredSize(
                new Dimension(Math.min(whole.width + px(2), px(badge.isVisible() ? 300 : 600)), whole.height));
        String live = status.state().updating() ? "updating…" : "live · " + listing.memberCount();
        BadgeIcon icon = status.isFrozen()
                ? BadgeIcon.of("frozen", ThemeColor.FROZEN_BADGE, ThemeColor.CONTAINER, state.fonts())
                : BadgeIcon.of(live, ThemeColor.SHEET_BADGE, ThemeColor.SHEET, state.fonts());
        badge.setIcon(icon);
        badge.getAccessibleContext().setAccessibleName(icon.text());

        if (box.field().getText().equals(shownQuery) || !status.query().equals(shownQuery)) {
            showOwnQuery();
        }
    }

    private void showOwnQuery() {
        SheetQueryStatus status = view.listing().status();
        shownQuery = status.query();
        if (!box.field().getText().equals(shownQuery)) {
            box.field().setText(shownQuery);
            box.field().setCaretPosition(0);
        }
        Widgets.undoManagerOf(box.field()).ifPresent(UndoManager::discardAllEdits);
        String problem = status.state().problem();
        if (status.isLive() && !problem.isEmpty()) {
            box.say("This sheet is out of date. " + problem, 1);
        } else {
            box.say(describe(status), 0);
        }
    }

    private static String describe(SheetQueryStatus status) {
        if (status.isFrozen()) {
            return "Entries are shown as they were when the sheet was frozen, and cannot be edited.";
        }
        if (!status.isLive()) {
            return status.description();
        }
        int excluded = status.state().excluded().size();
        return status.description()
                + (excluded == 0 ? "" : "  ·  " + excluded + " excluded")
                + (status.state().handOrdered() ? "  ·  in your own order" : "");
    }

    private void setQuery() {
        String text = box.field().getText();
        if (text.isBlank()) {
            box.say("Type a query. Sheet › Turn into a Plain Sheet keeps the entries without one.", 1);
            return;
        }
        box.say("Searching…", 0);
        Request request =
                Request.on().onSheet(view.model().userSheet().orElseThrow()).withQuery(text);
        backend.typeAhead().holdWhileOpening();
        backend.run(CoreCommands.SET_QUERY, request, commit -> backToTheSheet(), refusal -> {
            box.say(refusal.getMessage(), refusal instanceof QuerySyntaxException mistake ? mistake.column() : 1);
        });
    }

    private void backToTheSheet() {
        showOwnQuery();
        if (view.isShowing()) {
            view.takeFocus();
        }
    }
}
