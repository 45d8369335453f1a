package sheets.ui.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.KeyEventDispatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.SwingUtilities;
import javax.swing.border.CompoundBorder;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.profile.Profile;
import sheets.ui.action.Actions;
import sheets.ui.action.Keyboard;
import sheets.ui.action.Menus;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.EditorState;
import sheets.ui.column.Findings;
import sheets.ui.column.Flags;
import sheets.ui.column.HeadMarks;
import sheets.ui.column.Readers;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;
import sheets.ui.find.NameIndex;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.SheetSource;
import sheets.ui.text.Caption;
import sheets.ui.text.Committer;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;
import sheets.ui.work.WindowMemory;

/** Puts the parts of the window together around an open project. */
public final class Workspace {
    private final Shell shell;
    private final SheetHost host;
    private final Prompts prompts;
    private final NameIndex names;
    private final Tabs tabs;
    private final Navigator navigator;
    private final ProjectsTree tree;
    private final ContentsList contents;
    private final Selection selection;
    private final JSplitPane sheetsAndSide;
    private final JSplitPane overBottom;
    private final List<Runnable> caretListeners = new ArrayList<>();
    private final List<Runnable> cancelListeners = new ArrayList<>();
    private final JPanel belowSheets = new JPanel(new BorderLayout());
    private Profile profile;
    private int sideWidth = px(290);

    public Workspace(Shell shell, Backend backend, Profile profile) {
        this.shell = shell;
        this.profile = profile;
        JFrame frame = shell.frame();
        prompts = new Prompts(frame, backend.typeAhead());
        var actions = new Actions(backend);
        var texts = new OpenTexts(backend);
        var committer = new Committer(backend, texts, this::showRefused);
        host = new SheetHost(
                backend,
                texts,
                committer,
                new EditorState(profile),
                actions,
                new HeadMarks(backend, frame::repaint),
                new Findings(backend, texts, () -> tabs().current().ifPresent(SheetView::refresh)),
                new Flags(backend, frame::repaint),
                new WindowMemory(backend),
                draft -> draftCards().show(draft));
        names = new NameIndex(backend);
        tabs = new Tabs(host, this::followCaret);
        navigator = new Navigator(backend, tabs, names, prompts);
        tree = new ProjectsTree(backend, actions, this::openFromTree, tabs::takeFocus);
        contents = new ContentsList(actions, tabs::takeFocus);
        selection = new Selection(frame, tabs, tree);
        actions.setSelection(selection::request);

        texts.addListener(() -> shell.status().showDrafts(backend.drafts().all().size(), texts.parkedCount()));
        shell.status().showBranch(backend.drafts().branch());
        backend.whenBranchChanges(
                () -> shell.status().showBranch(backend.drafts().branch()));
        shell.status().onDraftsClicked(() -> actions.run(WindowCommands.SHOW_DRAFTS));
        backend.addListener(events -> countFragments());
        JSplitPane side = split(
                JSplitPane.VERTICAL_SPLIT,
                titled("Projects", tree.component()),
                titled("Contents", contents.component()));
        side.setResizeWeight(0.55);
        side.setDividerLocation(frame.getHeight() * 48 / 100);
        belowSheets.add(tabs.component(), BorderLayout.CENTER);
        sheetsAndSide = split(JSplitPane.HORIZONTAL_SPLIT, belowSheets, new JPanel());
        sheetsAndSide.setResizeWeight(1);
        overBottom = split(JSplitPane.VERTICAL_SPLIT, sheetsAndSide, new JPanel());
        overBottom.setResizeWeight(1);
        hideBottomPanel();
        JSplitPane all = split(JSplitPane.HORIZONTAL_SPLIT, side, overBottom);
        all.setDividerLocation(px(250));
        shell.show(all);
    }

    public Backend backend() {
        return host.backend();
    }

    public JFrame window() {
        return shell.frame();
    }

    public Profile profile() {
        return profile;
    }

    /** Takes on the keys and abbreviations of a profile that has been read again. */
    public void follow(Profile newer) {
        profile = newer;
        host.actions().bindKeys(newer);
    }

    /** Puts a bar just below the sheets, which shows and hides itself. */
    public void setBar(JComponent bar) {
        belowSheets.add(bar, BorderLayout.SOUTH);
    }

    /** Says whom to tell when the user cancels in a sheet, as with Escape. */
    public void onCancel(Runnable listener) {
        cancelListeners.add(listener);
    }

    public void cancelled() {
        cancelListeners.forEach(Runnable::run);
    }

    /** Names in the status bar what is going on for as long as it does, or with an empty text nothing. */
    public void showActivity(String activity) {
        shell.status().showActivity(activity);
    }

    public String projectName() {
        return shell.projectName();
    }

    /** Puts two panels to the right of the sheets, to be shown and hidden as one. */
    public void setSidePanel(JComponent upper, JComponent lower) {
        JSplitPane panel = split(JSplitPane.VERTICAL_SPLIT, upper, lower);
        panel.setResizeWeight(0.55);
        panel.setDividerLocation(shell.frame().getHeight() * 48 / 100);
        panel.setPreferredSize(new Dimension(sideWidth, 0));
        panel.setMinimumSize(new Dimension(px(270), 0));
        panel.setVisible(false);
        sheetsAndSide.setRightComponent(panel);
        showSidePanel(true);
    }

    public boolean showsSidePanel() {
        return sheetsAndSide.getRightComponent().isVisible();
    }

    public void showSidePanel(boolean show) {
        Component panel = sheetsAndSide.getRightComponent();
        if (show != panel.isVisible()) {
            sideWidth = show ? sideWidth : panel.getWidth();
            panel.setVisible(show);
            sheetsAndSide.setDividerSize(show ? px(4) : 0);
            int width = sheetsAndSide.getWidth();
            sheetsAndSide.setDividerLocation(show ? Math.max(width / 2, width - sideWidth - px(4)) : width);
            sheetsAndSide.validate();
        }
    }

    /** Shows a panel below the sheets, at the height that it prefers. */
    public void showBottomPanel(JComponent panel) {
        if (!panel.equals(overBottom.getBottomComponent())) {
            // It has missed any change of theme while it was out of the window.
            SwingUtilities.updateComponentTreeUI(panel);
            panel.setMinimumSize(new Dimension(px(80), px(70)));
            overBottom.setBottomComponent(panel);
            overBottom.setDividerSize(px(4));
            int height = overBottom.getHeight();
            overBottom.setDividerLocation(Math.max(height / 2, height - panel.getPreferredSize().height));
            overBottom.validate();
        }
    }

    public void hideBottomPanel() {
        overBottom.setBottomComponent(null);
        overBottom.setDividerSize(0);
    }

    /** Says whom to tell when the caret, or the sheet in front, may have changed. */
    public void onCaretMoved(Runnable listener) {
        caretListeners.add(listener);
    }

    /** Shows keys to a dispatcher. Those added before {@link #bindKeys} come before the commands. */
    public void dispatchKeysTo(KeyEventDispatcher dispatcher) {
        shell.dispatchKeysTo(dispatcher);
    }

    /** Suggests something above the status bar, until it is taken, dismissed or replaced. */
    public void suggest(String message, Offer offer) {
        shell.suggest(message, offer);
    }

    public void withdrawSuggestion() {
        shell.withdrawSuggestion();
    }

    public SheetHost host() {
        return host;
    }

    public Prompts prompts() {
        return prompts;
    }

    public DraftCards draftCards() {
        return new DraftCards(host, prompts);
    }

    public Tabs tabs() {
        return tabs;
    }

    public Navigator navigator() {
        return navigator;
    }

    public Selection selection() {
        return selection;
    }

    /** Call it once every command is registered. It shows the parts that name keys. */
    public void bindKeys() {
        Actions actions = host.actions();
        actions.bindKeys(profile);
        shell.dispatchKeysTo(new Keyboard(actions, shell, this::sceneOf));
        var bar = new JMenuBar();
        Menus.bar(actions).forEach(bar::add);
        var counterweight = new Dimension(bar.getPreferredSize().width / 2, 0);
        bar.add(Box.createHorizontalGlue());
        bar.add(goToBox(actions));
        bar.add(Box.createHorizontalGlue());
        bar.add(new Box.Filler(new Dimension(), counterweight, counterweight));
        shell.frame().setJMenuBar(bar);
        tabs.setWelcome(WelcomePage.of(shell.projectName(), actions, host.fonts()));
        shell.frame().validate();
        tabs.takeFocus();
        backend().afterReads(() -> Readers.warmUp(host));
    }

    public void caughtUp() {
        countFragments();
        names.warmUp();
        backend().updateSlowSheets();
    }

    /** Opens a list attribute below its fragment, in the tab in front. */
    public void openInline(Caption owner, String key) {
        shell.say("Finding the " + key + " of " + owner.qualifiedName() + "…");
        tabs.current()
                .ifPresent(view -> view.model()
                        .inlines()
                        .open(
                                owner.id(),
                                key,
                                size -> shell.say(
                                        size == 0
                                                ? owner.qualifiedName() + " has no " + key + "."
                                                : host.actions().howToRun(WindowCommands.TOGGLE_LIST)
                                                        + " closes the list.")));
    }

    public void focusProjects() {
        if (tree.component().isSelectionEmpty()) {
            tree.component().setSelectionRow(0);
        }
        tree.component().requestFocusInWindow();
    }

    public void focusContents() {
        contents.component().requestFocusInWindow();
    }

    private Keyboard.Scene sceneOf(Component source) {
        if (!shell.frame().equals(SwingUtilities.getRoot(source))) {
            return Keyboard.Scene.ELSEWHERE;
        }
        if (prompts.isOpen()) {
            return Keyboard.Scene.PROMPT;
        }
        return selection
                        .cursor()
                        .filter(cursor -> cursor.editor().equals(source))
                        .isPresent()
                ? Keyboard.Scene.SHEET
                : Keyboard.Scene.WINDOW;
    }

    private void openFromTree(Caption caption) {
        if (caption.kind().role() == Kind.Role.CONTAINER) {
            tabs.open(new SheetSource.Code(caption.id()));
        } else {
            navigator.open(caption.id(), 0);
        }
    }

    private void showRefused(List<OpenText> refused) {
        // Only one can get the caret, and the one that has it already comes first.
        Optional<OpenText> atCaret = selection.cursor().map(Cursor::text).filter(refused::contains);
        navigator.showDraft(atCaret.orElse(refused.get(0)));
    }

    private void followCaret() {
        shell.status().showCursor(tabs.current().flatMap(SheetView::cursor));
        shell.status().showModes(host.state());
        contents.follow(tabs.current());
        caretListeners.forEach(Runnable::run);
    }

    private void countFragments() {
        backend().read(Snapshot::fragmentCount, shell.status()::showFragments);
    }

    private static JComponent goToBox(Actions actions) {
        JButton box = Widgets.button("Go to a fragment, sheet or file", () -> actions.run(WindowCommands.GO_TO));
        String paper = Ink.PAPER.reference();
        Widgets.styled(
                box,
                "foreground: " + Ink.MUTED.reference() + "; background: " + paper + "; borderColor: "
                        + Ink.RULE.reference() + "; margin: 0,10,0,10");
        box.setHorizontalAlignment(JButton.LEADING);
        box.setLayout(new BorderLayout());
        box.add(Widgets.label(actions.keyOf(WindowCommands.GO_TO).orElse(""), Ink.MUTED), BorderLayout.EAST);
        box.setPreferredSize(new Dimension(px(400), px(24)));
        box.setMaximumSize(box.getPreferredSize());
        return box;
    }

    private static JSplitPane split(int orientation, JComponent first, JComponent second) {
        first.setMinimumSize(new Dimension(px(80), px(34)));
        second.setMinimumSize(new Dimension(px(80), px(34)));
        return new HairlineSplit(orientation, first, second);
    }

    private static JComponent titled(String title, JComponent content) {
        JLabel heading = Widgets.label(title, Ink.TEXT);
        heading.setBorder(new CompoundBorder(Widgets.rule(0, 0, 1, 0), Widgets.padding(0, 14, 0, 0)));
        heading.setPreferredSize(new Dimension(0, px(34)));
        var panel = new JPanel(new BorderLayout());
        panel.add(heading, BorderLayout.NORTH);
        panel.add(Widgets.scrolling(content), BorderLayout.CENTER);
        return panel;
    }
}
