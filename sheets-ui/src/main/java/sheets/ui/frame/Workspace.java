package sheets.ui.frame;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.KeyEventDispatcher;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Snapshot;
import sheets.core.profile.Profile;
import sheets.core.profile.Variables;
import sheets.ui.action.Actions;
import sheets.ui.action.Keyboard;
import sheets.ui.action.Menus;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.EditorState;
import sheets.ui.column.Findings;
import sheets.ui.column.Flags;
import sheets.ui.column.HeadMarks;
import sheets.ui.column.Pictures;
import sheets.ui.column.Readers;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;
import sheets.ui.column.Viewers;
import sheets.ui.dock.Docks;
import sheets.ui.dock.Part;
import sheets.ui.look.Theme;
import sheets.ui.names.NameIndex;
import sheets.ui.text.Caption;
import sheets.ui.text.Committer;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Activity;
import sheets.ui.work.Backend;
import sheets.ui.work.WindowMemory;

/** Creates and connects the parts of the window for an open project. */
public final class Workspace {
    private final Shell shell;
    private final SheetHost host;
    private final Prompts prompts;
    private final Docks docks;
    private final Tabs tabs;
    private final Navigator navigator;
    private final Selection selection;
    private final Trail trail;
    private final Perspectives perspectives;
    private final Session session;
    private final JPanel welcome = new JPanel(new BorderLayout());
    private final List<Runnable> caretListeners = new ArrayList<>();
    private final List<Runnable> cancelListeners = new ArrayList<>();
    private Profile profile;
    private @Nullable JComponent bar;
    private @Nullable Toolbar toolbar;

    /**
     * Shows nothing until {@link #start} is called.
     *
     * @param memory the window state of this project; {@code usersMemory} is shared by all projects
     */
    public Workspace(
            Shell shell,
            Backend backend,
            Profile profile,
            WindowMemory memory,
            WindowMemory usersMemory,
            Viewers viewers) {
        this.shell = shell;
        this.profile = profile;
        prompts = new Prompts(shell.frame(), shell::windowInUse, backend.typeAhead(), () -> tabs().takeFocus());
        var actions = new Actions(backend);
        var texts = new OpenTexts(backend, id -> tabs().current().flatMap(view -> view.sheetAtCaretIn(id)));
        host = new SheetHost(
                backend,
                texts,
                new Committer(backend, texts, this::showRefused),
                new EditorState(profile),
                actions,
                new HeadMarks(backend, this::repaintSheets),
                new Findings(backend, texts, this::refreshSheets),
                new Flags(backend, this::repaintSheets),
                memory,
                new NameIndex(backend),
                viewers,
                new Pictures(backend, this::refreshSheets),
                draft -> draftCards().show(draft));
        docks = new Docks(shell.frame(), new DockHost());
        tabs = new Tabs(host, docks, this::followCaret);
        navigator = new Navigator(backend, tabs, host.names(), prompts);
        selection = new Selection(shell::windowInUse, tabs);
        trail = new Trail(tabs, host);
        perspectives = new Perspectives(docks, memory, usersMemory);
        session = new Session(shell, host, docks, tabs, perspectives);

        backend.typeAhead().onRelease(trail::note);
        texts.addListener(() -> shell.status().showDrafts(backend.drafts().all().size(), texts.parkedCount()));
        shell.status().showBranch(backend.drafts().branch());
        backend.whenBranchChanges(
                () -> shell.status().showBranch(backend.drafts().branch()));
        shell.status().runCommandsWith(actions::run);
        backend.addListener(events -> countFragments());
    }

    public Backend backend() {
        return host.backend();
    }

    /** The frame, or the floating window that is in use. */
    public Window window() {
        return shell.windowInUse();
    }

    public Profile profile() {
        return profile;
    }

    /** Applies the settings, keys and abbreviations of a reloaded profile. */
    public void follow(Profile newer) {
        if (Variables.all().stream()
                .anyMatch(variable -> !variable.equals(Variables.THEME)
                        && !profile.textOf(variable).equals(newer.textOf(variable)))) {
            host.state().follow(newer);
        }
        if (Theme.of(newer) != Theme.of(profile)) {
            install(Theme.of(newer));
        }
        profile = newer;
        host.actions().bindKeys(newer);
        showWelcome();
        refreshSheets();
        followCaret();
    }

    public void install(Theme theme) {
        if (!theme.isInstalled()) {
            theme.install();
            docks.restyle();
            tabs.restyle();
        }
    }

    /** Sets the bar that stays below the current sheet. The bar controls its own visibility. */
    public void setBar(JComponent newBar) {
        bar = newBar;
    }

    /** Adds a panel, with the command {@code focus-ID} that goes to it. It is built when it is first shown. */
    public Part addPanel(String id, String title, Supplier<Part.Content> build) {
        var part = new Part(id, title, false, build);
        docks.register(part);
        host.actions().add("focus-" + id, title, () -> docks.activate(part));
        return part;
    }

    /** Adds a listener that is called when the user cancels in a sheet, as with Escape. */
    public void onCancel(Runnable listener) {
        cancelListeners.add(listener);
    }

    public void cancelled() {
        shell.withdrawRefusals();
        cancelListeners.forEach(Runnable::run);
    }

    /** Shows an ongoing activity in the status bar. An empty text clears it. */
    public void showActivity(String activity) {
        shell.status().showActivity(activity);
    }

    public Activity activity() {
        return shell.activity();
    }

    public String projectName() {
        return shell.projectName();
    }

    /** Adds a listener that is called when the caret or the current sheet may have changed. */
    public void onCaretMoved(Runnable listener) {
        caretListeners.add(listener);
    }

    /** Adds a key dispatcher. Those added before {@link #start} see keys before the commands do. */
    public void dispatchKeysTo(KeyEventDispatcher dispatcher) {
        shell.dispatchKeysTo(dispatcher);
    }

    /** Suggests something above the status bar, until it is dismissed, or its source withdraws or replaces it. */
    public void suggest(Class<?> source, String message, Offer offer) {
        shell.suggestions().suggest(source, message, offer);
    }

    /** Removes the warnings that no longer apply. */
    public void withdrawWarnings(Predicate<String> outdated) {
        shell.withdrawWarnings(outdated);
    }

    /** Shows a button that fixes a problem, beside the warnings that report it. */
    public void offerRemedy(Predicate<String> mends, Offer remedy) {
        shell.offerRemedy(mends, remedy);
    }

    public void withdrawSuggestion(Class<?> source) {
        shell.suggestions().withdraw(source);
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

    public Docks docks() {
        return docks;
    }

    public Perspectives perspectives() {
        return perspectives;
    }

    public Trail trail() {
        return trail;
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

    /** Shows the window and restores the last session. Call it after every command and panel is registered. */
    public void start() {
        Actions actions = host.actions();
        actions.bindKeys(profile);
        shell.dispatchKeysTo(key -> key.getKeyCode() == KeyEvent.VK_ESCAPE && docks.cancelDrag());
        shell.dispatchKeysTo(new Keyboard(actions, shell, this::sceneOf));
        var menus = new JMenuBar();
        Menus.bar(actions).forEach(menus::add);
        toolbar = new Toolbar(actions, docks, perspectives);
        shell.show(menus, toolbar, docks.component());
        showWelcome();
        session.restore();
        backend().afterReads(() -> Readers.warmUp(host));
    }

    /** Saves the session. Call it before the frame is disposed. */
    public void end() {
        session.end();
        docks.dispose();
    }

    public void caughtUp() {
        countFragments();
        backend().readUnfinished(shell.status()::showUnfinished);
        host.names().warmUp();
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

    private void showWelcome() {
        JComponent page = WelcomePage.of(shell.projectName(), host.actions(), host.fonts());
        welcome.removeAll();
        welcome.add(page);
        docks.setPlaceholder(new Part.Content(welcome, page::requestFocusInWindow));
    }

    private Keyboard.Scene sceneOf(Component source) {
        if (!shell.owns(source)) {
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

    private void showRefused(List<OpenText> refused) {
        // The caret can go to only one of them. Prefer the one that it is already in.
        Optional<OpenText> atCaret = selection.cursor().map(Cursor::text).filter(refused::contains);
        navigator.showDraft(atCaret.orElse(refused.get(0)));
    }

    private void refreshSheets() {
        tabs.all().stream().filter(SheetView::isShowing).forEach(SheetView::refresh);
    }

    private void repaintSheets() {
        tabs.all().forEach(SheetView::repaint);
    }

    private void followCaret() {
        shell.status().showCursor(tabs.current().flatMap(SheetView::cursor));
        shell.status().showModes(host.state());
        trail.note();
        Optional.ofNullable(toolbar).ifPresent(Toolbar::follow);
        List.copyOf(caretListeners).forEach(Runnable::run);
    }

    private void countFragments() {
        backend().read(Snapshot::fragmentCount, shell.status()::showFragments);
    }

    private final class DockHost implements Docks.Host {
        @Override
        public void closeSheet(Part sheet) {
            tabs.close(sheet);
        }

        @Override
        public JPopupMenu menuFor(Part part) {
            return part.isSheet() ? Menus.forTab(host.actions()) : Menus.forPanel(host.actions());
        }

        @Override
        public void holdKeys() {
            backend().typeAhead().hold();
        }

        @Override
        public void changed() {
            tabs.followFront();
            Optional.ofNullable(bar)
                    .ifPresent(it -> docks.currentSheet()
                            .ifPresentOrElse(sheet -> sheet.holdBar(it), () -> welcome.add(it, BorderLayout.SOUTH)));
            followCaret();
        }
    }
}
