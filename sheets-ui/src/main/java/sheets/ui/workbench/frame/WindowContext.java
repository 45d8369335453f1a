package sheets.ui.workbench.frame;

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
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsProfile;
import sheets.service.ProjectService;
import sheets.ui.background.ActivityLog;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.AttributeCache;
import sheets.ui.editor.host.ChangedLinesCache;
import sheets.ui.editor.host.CustomViewerRegistry;
import sheets.ui.editor.host.DiagnosticsCache;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.InlineDiagrams;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.KeyBindingDispatcher;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockablePart;
import sheets.ui.workbench.names.NameSearchIndex;

/** Creates and connects the parts of the window for an open project. */
public final class WindowContext {
    private final MainFrame mainFrame;
    private final SheetViewContext host;
    private final PromptDialogs prompts;
    private final DockManager docks;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final CommandTargetSelection selection;
    private final NavigationHistory navigationHistory;
    private final PerspectiveManager perspectives;
    private final WindowSessionSaver session;
    private final JPanel welcome = new JPanel(new BorderLayout());
    private final List<Runnable> caretListeners = new ArrayList<>();
    private final List<Runnable> cancelListeners = new ArrayList<>();
    private final ProjectStatusUpdater statusUpdater;
    private final ProjectService service;
    private SettingsProfile profile;
    private @Nullable JComponent bar;
    private @Nullable MainToolbar toolbar;

    /**
     * Shows nothing until {@link #start} is called.
     *
     * @param memory the window state of this project; {@code usersMemory} is shared by all projects
     */
    public WindowContext(
            MainFrame mainFrame,
            ProjectService service,
            AsyncProjectAccess backend,
            SettingsProfile profile,
            WindowStateStore memory,
            WindowStateStore usersMemory,
            CustomViewerRegistry viewers) {
        this.mainFrame = mainFrame;
        this.profile = profile;
        prompts = new PromptDialogs(
                mainFrame.frame(), mainFrame::windowInUse, backend.typeAhead(), () -> tabs().takeFocus());
        var actions = new ActionRegistry(backend);
        var texts = new OpenFragments(backend, id -> tabs().current().flatMap(view -> view.sheetAtCaretIn(id)));
        host = new SheetViewContext(
                backend,
                texts,
                new WindowDraftSaver(backend, texts, this::showRefused),
                new EditorSettings(profile),
                actions,
                new ChangedLinesCache(backend, this::repaintSheets),
                new DiagnosticsCache(backend, texts, this::refreshSheets),
                new AttributeCache(backend, this::repaintSheets),
                memory,
                new NameSearchIndex(backend),
                viewers,
                new InlineDiagrams(backend, this::refreshSheets),
                draft -> draftDialogs().show(draft));
        docks = new DockManager(mainFrame.frame(), new DockHost());
        tabs = new EditorTabManager(host, docks, this::followCaret);
        navigator = new FragmentNavigator(backend, tabs, host.names(), prompts);
        selection = new CommandTargetSelection(mainFrame::windowInUse, tabs);
        navigationHistory = new NavigationHistory(tabs, host);
        perspectives = new PerspectiveManager(docks, memory, usersMemory);
        session = new WindowSessionSaver(mainFrame, host, docks, tabs, perspectives);

        backend.typeAhead().onRelease(navigationHistory::recordPosition);
        statusUpdater = new ProjectStatusUpdater(service.project(), backend, mainFrame.status(), texts);
        statusUpdater.install();
        mainFrame.status().runCommandsWith(actions::run);
        this.service = service;
    }

    public AsyncProjectAccess backend() {
        return host.backend();
    }

    /** The frame, or the floating window that is in use. */
    public Window window() {
        return mainFrame.windowInUse();
    }

    public SettingsProfile profile() {
        return profile;
    }

    /** Applies the settings, keys and abbreviations of a reloaded profile. */
    public void applyProfile(SettingsProfile newer) {
        if (SettingDefinitions.all().stream()
                .anyMatch(variable -> !variable.equals(SettingDefinitions.THEME)
                        && !profile.textOf(variable).equals(newer.textOf(variable)))) {
            host.state().applyProfile(newer);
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
    public DockablePart addPanel(String id, String title, Supplier<DockablePart.Content> build) {
        var part = new DockablePart(id, title, false, build);
        docks.register(part);
        host.actions().add("focus-" + id, title, () -> docks.activate(part));
        return part;
    }

    /** Adds a listener that is called when the user cancels in a sheet, as with Escape. */
    public void onCancel(Runnable listener) {
        cancelListeners.add(listener);
    }

    public void cancelled() {
        mainFrame.withdrawRefusals();
        cancelListeners.forEach(Runnable::run);
    }

    /** Shows an ongoing activity in the status bar. An empty text clears it. */
    public void showActivity(String activity) {
        mainFrame.status().showActivity(activity);
    }

    public ActivityLog activity() {
        return mainFrame.activity();
    }

    public String projectName() {
        return mainFrame.projectName();
    }

    /** Adds a listener that is called when the caret or the current sheet may have changed. */
    public void onCaretMoved(Runnable listener) {
        caretListeners.add(listener);
    }

    /** Adds a key dispatcher. Those added before {@link #start} see keys before the commands do. */
    public void dispatchKeysTo(KeyEventDispatcher dispatcher) {
        mainFrame.dispatchKeysTo(dispatcher);
    }

    /** Suggests something above the status bar, until it is dismissed, or its source withdraws or replaces it. */
    public void suggest(Class<?> source, String message, LabeledAction offer) {
        mainFrame.suggestions().suggest(source, message, offer);
    }

    /** Removes the warnings that no longer apply. */
    public void withdrawWarnings(Predicate<String> outdated) {
        mainFrame.withdrawWarnings(outdated);
    }

    /** Shows a button that fixes a problem, beside the warnings that report it. */
    public void offerRemedy(Predicate<String> mends, LabeledAction remedy) {
        mainFrame.offerRemedy(mends, remedy);
    }

    public void withdrawSuggestion(Class<?> source) {
        mainFrame.suggestions().withdraw(source);
    }

    public SheetViewContext host() {
        return host;
    }

    public PromptDialogs prompts() {
        return prompts;
    }

    public DraftDialogs draftDialogs() {
        return new DraftDialogs(host, prompts);
    }

    public DockManager docks() {
        return docks;
    }

    public PerspectiveManager perspectives() {
        return perspectives;
    }

    public NavigationHistory navigationHistory() {
        return navigationHistory;
    }

    public EditorTabManager tabs() {
        return tabs;
    }

    public FragmentNavigator navigator() {
        return navigator;
    }

    public CommandTargetSelection selection() {
        return selection;
    }

    /** Shows the window and restores the last session. Call it after every command and panel is registered. */
    public void start() {
        ActionRegistry actions = host.actions();
        actions.bindKeys(profile);
        mainFrame.dispatchKeysTo(key -> key.getKeyCode() == KeyEvent.VK_ESCAPE && docks.cancelDrag());
        mainFrame.dispatchKeysTo(new KeyBindingDispatcher(actions, mainFrame, this::sceneOf));
        var menus = new JMenuBar();
        MenuBuilder.bar(actions).forEach(menus::add);
        toolbar = new MainToolbar(actions, docks, perspectives);
        mainFrame.show(menus, toolbar, docks.component());
        showWelcome();
        session.restore();
        backend().afterReads(() -> ReadOnlyEditors.warmUp(host));
    }

    /** Saves the session. Call it before the frame is disposed. */
    public void end() {
        session.end();
        docks.dispose();
    }

    public void filesReloaded() {
        statusUpdater.filesReloaded();
        host.names().warmUp();
    }

    /** Opens a list attribute below its fragment, in the tab in front. */
    public void openInline(FragmentCaption owner, String key) {
        mainFrame.say("Finding the " + key + " of " + owner.qualifiedName() + "…");
        tabs.current()
                .ifPresent(view -> view.model()
                        .inlines()
                        .open(
                                owner.id(),
                                key,
                                size -> mainFrame.say(
                                        size == 0
                                                ? owner.qualifiedName() + " has no " + key + "."
                                                : host.actions().keyOrTitleOf(WindowCommandIds.TOGGLE_LIST)
                                                        + " closes the list.")));
    }

    private void showWelcome() {
        JComponent page = EmptyEditorPlaceholder.of(mainFrame.projectName(), host.actions(), host.fonts());
        welcome.removeAll();
        welcome.add(page);
        docks.setPlaceholder(new DockablePart.Content(welcome, page::requestFocusInWindow));
    }

    private KeyBindingDispatcher.FocusContext sceneOf(Component source) {
        if (!mainFrame.owns(source)) {
            return KeyBindingDispatcher.FocusContext.ELSEWHERE;
        }
        if (prompts.isOpen()) {
            return KeyBindingDispatcher.FocusContext.PROMPT;
        }
        return selection
                        .cursor()
                        .filter(cursor -> cursor.editor().equals(source))
                        .isPresent()
                ? KeyBindingDispatcher.FocusContext.SHEET
                : KeyBindingDispatcher.FocusContext.WINDOW;
    }

    private void showRefused(List<OpenFragment> refused) {
        // The caret can go to only one of them. Prefer the one that it is already in.
        Optional<OpenFragment> atCaret =
                selection.cursor().map(SheetCaret::text).filter(refused::contains);
        navigator.showDraft(atCaret.orElse(refused.get(0)));
    }

    private void refreshSheets() {
        tabs.all().stream().filter(SheetView::isShowing).forEach(SheetView::refresh);
    }

    private void repaintSheets() {
        tabs.all().forEach(SheetView::repaint);
    }

    private void followCaret() {
        mainFrame.status().showCursor(tabs.current().flatMap(SheetView::cursor));
        mainFrame.status().showModes(host.state());
        navigationHistory.recordPosition();
        Optional.ofNullable(toolbar).ifPresent(MainToolbar::updateSoon);
        List.copyOf(caretListeners).forEach(Runnable::run);
    }

    public ProjectService service() {
        return service;
    }

    public BackgroundTaskTracker tasks() {
        return mainFrame.tasks();
    }

    private final class DockHost implements DockManager.Host {
        @Override
        public void closeSheet(DockablePart sheet) {
            tabs.close(sheet);
        }

        @Override
        public JPopupMenu menuFor(DockablePart part) {
            return part.isSheet() ? MenuBuilder.forTab(host.actions()) : MenuBuilder.forPanel(host.actions());
        }

        @Override
        public void holdKeys() {
            backend().typeAhead().hold();
        }

        @Override
        public void changed() {
            tabs.updateCurrentTab();
            Optional.ofNullable(bar)
                    .ifPresent(it -> docks.currentSheet()
                            .ifPresentOrElse(sheet -> sheet.attachBar(it), () -> welcome.add(it, BorderLayout.SOUTH)));
            followCaret();
        }
    }
}
