package sheets.ui;

import static sheets.ui.workbench.action.WindowCommandIds.PALETTE;
import static sheets.ui.workbench.action.WindowCommandIds.QUERY_DIALOG;
import static sheets.ui.workbench.action.WindowCommandIds.SETTINGS;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import sheets.core.change.Commit;
import sheets.core.command.Request;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.service.ProjectService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.diagram.canvas.GraphAndDiagramCommands;
import sheets.ui.diagram.draw.DiagramCreatorAndOpener;
import sheets.ui.diagram.draw.DiagramEditorCommands;
import sheets.ui.diagram.draw.FigureClipboard;
import sheets.ui.diagram.graph.GraphViewCommands;
import sheets.ui.diagram.graph.SelectedNodeCodeTab;
import sheets.ui.editor.assist.CodeAssistCommands;
import sheets.ui.editor.assist.CodeAssistRequestFactory;
import sheets.ui.editor.assist.HoverPopup;
import sheets.ui.editor.assist.InPlaceRefactorings;
import sheets.ui.editor.assist.ProblemNavigator;
import sheets.ui.editor.assist.ReformatCommand;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.AttributeCache;
import sheets.ui.editor.host.BlameCache;
import sheets.ui.editor.host.ChangedLinesCache;
import sheets.ui.editor.host.CodeAnalysisCache;
import sheets.ui.editor.host.CustomViewerRegistry;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.InlineDiagramPainter;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.host.TestStatusCache;
import sheets.ui.editor.macro.MacroCommands;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.search.FindReplaceCommands;
import sheets.ui.editor.search.MatchReplacer;
import sheets.ui.editor.transfer.ClipboardCommands;
import sheets.ui.editor.transfer.FragmentDragHandler;
import sheets.ui.editor.transfer.FragmentInserter;
import sheets.ui.editor.transfer.MoveAndRemoveCommands;
import sheets.ui.editor.typing.CaretMotionCommands;
import sheets.ui.editor.typing.MultipleCaretCommands;
import sheets.ui.editor.typing.NewFragmentCommand;
import sheets.ui.editor.typing.StatementEditCommands;
import sheets.ui.editor.typing.TextEditCommands;
import sheets.ui.editor.view.SheetView;
import sheets.ui.panel.browse.NavigationPanelInstaller;
import sheets.ui.panel.build.RunConfigurations;
import sheets.ui.panel.build.RunPanels;
import sheets.ui.panel.build.RunTracker;
import sheets.ui.panel.inspect.AttributesPanelPresenter;
import sheets.ui.panel.inspect.BackgroundTasksPanel;
import sheets.ui.panel.inspect.DocumentationAndRelationsPanel;
import sheets.ui.panel.inspect.DraftsPanel;
import sheets.ui.panel.inspect.HistoryPanelPresenter;
import sheets.ui.panel.inspect.InspectorPanelFactory;
import sheets.ui.panel.inspect.ProblemsPanel;
import sheets.ui.panel.inspect.SidePanelListFactory;
import sheets.ui.panel.query.QueryCompletionInstaller;
import sheets.ui.panel.table.TableViewCommands;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.commands.ApplicationCommands;
import sheets.ui.workbench.commands.AutoSaver;
import sheets.ui.workbench.commands.BookmarkAndLineCommands;
import sheets.ui.workbench.commands.BranchReviewCommands;
import sheets.ui.workbench.commands.BuildMenuCommands;
import sheets.ui.workbench.commands.CliEditsReviewTab;
import sheets.ui.workbench.commands.CodeNavigationCommands;
import sheets.ui.workbench.commands.ExternalEditorLauncher;
import sheets.ui.workbench.commands.GenericCommandPromptRunner;
import sheets.ui.workbench.commands.GitCommands;
import sheets.ui.workbench.commands.KeymapOffer;
import sheets.ui.workbench.commands.LiveAndFrozenSheetCommands;
import sheets.ui.workbench.commands.MarkdownNoteInserter;
import sheets.ui.workbench.commands.NavigationCommands;
import sheets.ui.workbench.commands.NewCodeCommands;
import sheets.ui.workbench.commands.NewSheetCommands;
import sheets.ui.workbench.commands.OpenProjectCommands;
import sheets.ui.workbench.commands.PrintCommands;
import sheets.ui.workbench.commands.ProgramCommands;
import sheets.ui.workbench.commands.RecentLocationCommands;
import sheets.ui.workbench.commands.RelinkBrokenEntryCommands;
import sheets.ui.workbench.commands.SheetManagementCommands;
import sheets.ui.workbench.commands.SheetSharingCommands;
import sheets.ui.workbench.commands.ShowRelatedInlineCommands;
import sheets.ui.workbench.commands.SignatureBreakageNotifier;
import sheets.ui.workbench.commands.StagingCommands;
import sheets.ui.workbench.commands.StartSheetCreator;
import sheets.ui.workbench.commands.StoreMaintenanceCommands;
import sheets.ui.workbench.commands.TestCommands;
import sheets.ui.workbench.commands.UndoRedoCommands;
import sheets.ui.workbench.commands.UserScriptCommands;
import sheets.ui.workbench.commands.ViewMenuCommands;
import sheets.ui.workbench.commands.WindowGitRunner;
import sheets.ui.workbench.commands.WindowLayoutCommands;
import sheets.ui.workbench.dialog.CommandPalette;
import sheets.ui.workbench.dialog.FragmentHistoryDialog;
import sheets.ui.workbench.dialog.ProjectHistoryDialog;
import sheets.ui.workbench.dialog.QueryBuilderDialog;
import sheets.ui.workbench.dialog.SettingsDialog;
import sheets.ui.workbench.dialog.SettingsWriter;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.frame.CentralSheetArea;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.DraftDialogs;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.ExportFileChooser;
import sheets.ui.workbench.frame.FocusBasedKeyRouter;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.MainToolbar;
import sheets.ui.workbench.frame.MultiFileChangePreviewer;
import sheets.ui.workbench.frame.NavigationHistory;
import sheets.ui.workbench.frame.PanelRegistry;
import sheets.ui.workbench.frame.PerspectiveManager;
import sheets.ui.workbench.frame.ProjectStatusBarUpdater;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.SettingsApplier;
import sheets.ui.workbench.frame.WindowSessionSaver;
import sheets.ui.workbench.names.NameSearchIndex;

/** Creates a project window's parts, and gives each the others that it needs. No part knows this class. */
final class WindowComponentWiring {
    private final MainFrame mainFrame;
    private final ProjectService service;
    private final WindowStateStore windowState;
    private final WindowStateStore userState;
    private final AsyncProjectAccess backend;
    private final EditorSettings state;
    private final ActionRegistry actions;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final NameSearchIndex nameIndex;
    private final SheetViewContext host;
    private final EditorEventPublisher editorEvents = new EditorEventPublisher();
    private final CentralSheetArea sheetArea;
    private final DockManager docks;
    private final EditorTabManager tabs;
    private final ReadOnlyEditors readers;
    private final PromptDialogs prompts;
    private final CommandTargetSelection selection;
    private final FragmentNavigator navigator;
    private final NavigationHistory navigationHistory;
    private final PerspectiveManager perspectives;
    private final PanelRegistry panels;
    private final SettingsApplier profiles;
    private final SettingsWriter settingsWriter;
    private final MultiFileChangePreviewer previewer;
    private final ExportFileChooser exports;
    private final DraftDialogs draftDialogs;
    private final WindowSessionSaver session;
    private final ProjectStatusBarUpdater statusUpdater;
    private final StoreMaintenanceCommands archives;
    private final UserScriptCommands scripts;

    /**
     * Shows nothing until {@link #start} is called.
     *
     * @param windowState the window state of this project; {@code userState} is shared by all projects
     */
    WindowComponentWiring(
            MainFrame mainFrame,
            ProjectService service,
            SettingsAndKeyBindings profile,
            WindowStateStore windowState,
            WindowStateStore userState,
            CustomViewerRegistry viewers,
            Consumer<Path> openAnother) {
        this.mainFrame = mainFrame;
        this.service = service;
        this.windowState = windowState;
        this.userState = userState;
        backend = new AsyncProjectAccess(service, mainFrame, mainFrame.typeAhead(), mainFrame.tasks());
        state = new EditorSettings(profile);
        actions = new ActionRegistry(backend);
        texts = new OpenFragments(backend, this::sheetAtCaretIn);
        draftSaver = new WindowDraftSaver(
                backend, texts, () -> state.profile().get(SettingDefinitions.FORMAT_ON_SAVE), this::showRefused);
        nameIndex = new NameSearchIndex(backend);
        host = new SheetViewContext(
                backend,
                texts,
                draftSaver,
                state,
                actions,
                new ChangedLinesCache(backend, this::repaintSheets),
                new BlameCache(backend, this::repaintSheets, this::refreshSheets),
                CodeAnalysisCache.of(backend, texts, this::refreshSheets),
                new AttributeCache(backend, this::repaintSheets),
                new TestStatusCache(backend, this::repaintSheets),
                windowState,
                nameIndex,
                viewers,
                new InlineDiagramPainter(backend, this::refreshSheets),
                this::showDraft);
        sheetArea = new CentralSheetArea(mainFrame, host, editorEvents);
        docks = sheetArea.docks();
        tabs = sheetArea.tabs();
        readers = new ReadOnlyEditors(backend.experts(), state);
        prompts = new PromptDialogs(mainFrame, readers, tabs::takeFocus);
        selection = new CommandTargetSelection(mainFrame::windowInUse, tabs);
        navigator = new FragmentNavigator(backend, actions, tabs, nameIndex, prompts);
        navigationHistory = new NavigationHistory(tabs, backend, actions);
        perspectives = new PerspectiveManager(docks, windowState, userState);
        panels = new PanelRegistry(actions, docks);
        profiles = new SettingsApplier(actions, tabs, state, editorEvents, docks, sheetArea);
        settingsWriter = new SettingsWriter(backend, state, profiles);
        previewer = new MultiFileChangePreviewer(backend, navigator, prompts, draftSaver, readers);
        exports = new ExportFileChooser(backend, prompts);
        draftDialogs = new DraftDialogs(backend, texts, readers, prompts);
        session = new WindowSessionSaver(mainFrame, backend, windowState, docks, tabs, perspectives);
        statusUpdater = new ProjectStatusBarUpdater(service.project(), backend, mainFrame.status(), texts);
        archives = new StoreMaintenanceCommands(
                backend, actions, selection, prompts, texts, mainFrame, mainFrame.suggestions(), exports);
        scripts = new UserScriptCommands(backend, service, actions, selection, prompts, draftSaver);
        new OpenProjectCommands(backend, actions, prompts, mainFrame, userState, openAnother).install();
    }

    /** Installs every command and panel, shows the window and restores the last session. */
    void start(List<Path> userScripts, Runnable reloadFiles, Runnable quit) {
        followCaret();
        statusUpdater.install();
        new ApplicationCommands(backend, actions, tabs, selection, prompts, texts, draftSaver, profiles, settingsWriter)
                .install(reloadFiles, quit);
        installNavigation();
        installEditing();
        var requests = new CodeAssistRequestFactory(backend, selection, texts);
        var inPlace = new InPlaceRefactorings(service, backend, texts, requests);
        installCodeAssists(requests, inPlace);
        installSheetCommands();
        installTools();
        installPanels();
        installDialogs();
        new GenericCommandPromptRunner(backend, actions, tabs, selection, navigator, prompts, texts, previewer)
                .install();
        inPlace.install(actions, editorEvents);
        installDiagrams();
        scripts.install(userScripts);

        actions.bindKeys(state.profile());
        new FocusBasedKeyRouter(actions, selection, prompts, docks, mainFrame).install();
        var toolbar = new MainToolbar(actions, docks, perspectives);
        editorEvents.onCaretMoved(toolbar::updateSoon);
        mainFrame.status().runCommandsWith(actions::run);
        mainFrame.show(MenuBuilder.bar(actions), toolbar, docks.component());
        sheetArea.showWelcome(state.fonts());
        session.restore();
    }

    /** Offers the keymaps, and the backup of a deleted store or else the Start sheet. */
    void welcome(boolean wantsStartSheet) {
        var startSheet = new StartSheetCreator(backend, actions, tabs, prompts, windowState);
        new KeymapOffer(state, settingsWriter, mainFrame.suggestions(), mainFrame, userState)
                .show(startSheet.noteUpdater());
        Optional<Path> backup = service.project().takeRescuedArchive();
        backup.ifPresentOrElse(archives::offerRescue, () -> startSheet.offer(wantsStartSheet));
    }

    void runScript(Path script) {
        scripts.run(script, Request.on());
    }

    void goTo(NavigationTarget destination) {
        if (destination.address() != null || destination.sheet() != null) {
            prompts.cancel();
        }
        navigator.goTo(destination.address(), destination.sheet());
    }

    void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {
        new CliEditsReviewTab(backend, tabs, prompts, mainFrame.suggestions()).offer(step, before, atOnce);
    }

    void filesReloaded() {
        statusUpdater.filesReloaded();
        nameIndex.warmUp();
    }

    /** Saves the session. Call it before the frame is disposed. */
    void end() {
        session.end();
        docks.dispose();
    }

    /** Waits for the writes. Do not call it on the Swing thread. */
    void finish() {
        backend.close();
    }

    private void followCaret() {
        backend.typeAhead().onRelease(navigationHistory::recordPosition);
        editorEvents.onCancel(mainFrame::withdrawRefusals);
        editorEvents.onCaretMoved(() -> {
            mainFrame.status().showCursor(tabs.caret());
            mainFrame
                    .status()
                    .showModes(
                            state,
                            tabs.current()
                                    .map(view -> view.extraCarets().all().size())
                                    .orElse(0));
            navigationHistory.recordPosition();
        });
    }

    private void installNavigation() {
        var navigation =
                new NavigationCommands(backend, actions, tabs, selection, navigator, prompts, navigationHistory);
        navigation.install();
        navigation.installDoubleShift(mainFrame, state);
        new CodeNavigationCommands(backend, actions, tabs, selection, navigator, prompts, texts).install();
        new RecentLocationCommands(backend, actions, tabs, navigator, prompts, texts).install(editorEvents);
    }

    private void installEditing() {
        var autoSaver = new AutoSaver(tabs, texts, draftSaver, state);
        autoSaver.install(actions, editorEvents, settingsWriter);
        new UndoRedoCommands(backend, actions, tabs, selection, prompts, texts, draftSaver, autoSaver).install();
        new CaretMotionCommands(actions, selection, state).install();
        new MultipleCaretCommands(actions, selection, texts).install();
        new TextEditCommands(backend, actions, selection, texts, state, editorEvents).install();
        new StatementEditCommands(actions, selection, prompts).install();
        var inserter = new FragmentInserter(backend, actions, texts, draftSaver);
        var dragging = new FragmentDragHandler(backend, tabs, texts, inserter);
        dragging.install(editorEvents);
        new ClipboardCommands(backend, actions, tabs, selection, prompts, texts, state, inserter).install(editorEvents);
        new MoveAndRemoveCommands(backend, actions, selection, prompts, inserter).install();
        new NavigationPanelInstaller(
                        backend, actions, tabs, selection, navigator, nameIndex, editorEvents, docks, panels)
                .install(dragging::follow);
        new NewCodeCommands(backend, actions, tabs, selection, navigator, prompts, mainFrame).install();
        new NewFragmentCommand(backend, actions, selection, texts).install(editorEvents);
        new ViewMenuCommands(mainFrame, actions, tabs, selection, state).install();
        host.blame().install(actions);
        new BookmarkAndLineCommands(backend, actions, tabs, selection, navigator, prompts, texts).install();
        var replacer = new MatchReplacer(mainFrame, actions, tabs, prompts, readers, previewer);
        new FindReplaceCommands(backend, actions, tabs, texts, state, replacer).install(editorEvents, sheetArea);
        new MacroCommands(backend, actions, tabs, prompts, texts, draftSaver, state, mainFrame, profiles).install();
    }

    private void installCodeAssists(CodeAssistRequestFactory requests, InPlaceRefactorings inPlace) {
        new HoverPopup(backend, texts, state).install(actions, tabs, mainFrame);
        new ReformatCommand(backend, texts, requests).install(actions);

        new CodeAssistCommands(backend, actions, tabs, navigator, texts, state, requests, inPlace)
                .install(editorEvents, mainFrame);
        new ProblemNavigator(backend, texts, requests).install(actions, tabs, editorEvents);
        new ShowRelatedInlineCommands(backend, actions, tabs, selection, navigator, prompts).install();
        new SignatureBreakageNotifier(backend, actions, tabs, mainFrame.suggestions()).install(draftSaver);
    }

    private void installSheetCommands() {
        var paragraphs = new MarkdownNoteInserter(backend, tabs);
        new NewSheetCommands(backend, actions, tabs, prompts).install();
        new SheetManagementCommands(backend, tabs, selection, prompts, texts).install(actions, paragraphs);
        new LiveAndFrozenSheetCommands(backend, actions, tabs, selection, prompts, texts, readers).install();
        new SheetSharingCommands(
                        backend, actions, tabs, selection, navigator, prompts, texts, draftSaver, readers, exports)
                .install();
        new BranchReviewCommands(backend, actions, tabs, selection).install();
        new StagingCommands(backend, actions, tabs, selection, prompts, texts, draftSaver).install();
        var git = new WindowGitRunner(backend, mainFrame.tasks(), actions, prompts, readers);
        new GitCommands(backend, actions, tabs, selection, prompts, readers, texts, draftSaver, git).install();
        new RelinkBrokenEntryCommands(backend, actions, selection, navigator).install();
        new TableViewCommands(backend, actions, tabs, prompts).install();
    }

    private void installTools() {
        archives.install();
        var runs = RunPanels.install(
                backend,
                actions,
                docks,
                new RunTracker(backend, mainFrame.tasks(), draftSaver),
                navigator,
                state,
                host.testStatus());
        new BuildMenuCommands(backend, actions, selection, navigator, prompts, mainFrame.warningBar(), runs).install();
        new TestCommands(backend, actions, tabs, selection, navigator, runs).install(state, host.testStatus());
        new ProgramCommands(
                        backend,
                        actions,
                        selection,
                        prompts,
                        runs,
                        new RunConfigurations(backend, windowState, prompts))
                .install();
        new ExternalEditorLauncher(backend, actions, selection).install();
        new WindowLayoutCommands(mainFrame, actions, tabs, selection, navigator, prompts, docks, perspectives)
                .install();
        new PrintCommands(backend, actions, tabs, profiles, exports).install();
    }

    private void installPanels() {
        var sidePanels = new SidePanelListFactory(backend, tabs, state, editorEvents);
        var attributes = new AttributesPanelPresenter(backend, navigator, prompts);
        var history = new HistoryPanelPresenter(backend, prompts, readers, this::showStep);
        var inspectors =
                new InspectorPanelFactory(backend, prompts, mainFrame.activity(), sidePanels, attributes, history);
        inspectors.install(actions, selection);
        panels.add(
                "context",
                "Context",
                () -> new DocumentationAndRelationsPanel(
                                backend, actions, tabs, navigator, texts, state, editorEvents, sidePanels)
                        .content());
        panels.add("attributes", "Attributes", inspectors::attributes);
        panels.add("history", "History", inspectors::history);
        panels.add(
                "drafts",
                "Drafts",
                () -> new DraftsPanel(backend, navigator, texts, draftDialogs, sidePanels).content());
        texts.addListener(
                () -> panels.showCount("drafts", backend.drafts().all().size()));
        IntConsumer showProblemCount = number -> panels.showCount("problems", number);
        panels.add(
                "problems",
                "Problems",
                () -> new ProblemsPanel(backend, tabs, navigator, texts, sidePanels, showProblemCount).content());
        panels.add("tasks", "Tasks", () -> new BackgroundTasksPanel(mainFrame.tasks(), sidePanels).content());
        panels.add("activity", "Activity", inspectors::activity);
    }

    /** A dialog is made anew each time that it opens. */
    private void installDialogs() {
        var completer = new QueryCompletionInstaller(backend, state, windowState, nameIndex);
        actions.add(PALETTE, "Find a Command…", new CommandPalette(backend, actions, prompts, windowState)::open);
        actions.add(
                SETTINGS,
                "Settings…",
                () -> new SettingsDialog(backend, actions, prompts, state, profiles, settingsWriter).open());
        actions.add(
                QUERY_DIALOG,
                "Build a Query…",
                () -> new QueryBuilderDialog(backend, actions, tabs, prompts, state, completer).open());
        actions.add("show-history", "Project History…", () -> showStep(0));
        actions.add(
                "show-editions",
                "Fragment History…",
                selection.needsStoredFragment(),
                it -> new FragmentHistoryDialog(backend, actions, prompts, readers).open(it.id()));
    }

    /** These take over other commands' keys while a canvas has the focus, so they are installed after those. */
    private void installDiagrams() {
        var diagrams = new DiagramCreatorAndOpener(backend, actions, tabs, selection, prompts);
        var figureClipboard = new FigureClipboard(mainFrame);
        var codePreview = new SelectedNodeCodeTab(backend, tabs);
        new GraphAndDiagramCommands(backend, actions, tabs, exports).install();
        new GraphViewCommands(
                        backend, actions, tabs, selection, navigator, codePreview, diagrams::add, figureClipboard::put)
                .install();
        new DiagramEditorCommands(backend, actions, tabs, selection, navigator, prompts, diagrams, figureClipboard)
                .install();
        host.diagrams().onOpen(diagrams::open);
    }

    private void showStep(long number) {
        new ProjectHistoryDialog(backend, actions, prompts, readers).open(number);
    }

    // The parts that are made first reach the later ones through these methods.

    private Optional<FragmentId> sheetAtCaretIn(FragmentId fragment) {
        return tabs.current().flatMap(view -> view.sheetAtCaretIn(fragment));
    }

    private void showRefused(List<OpenFragment> refused) {
        navigator.showRefused(refused, selection.cursor());
    }

    private void showDraft(Draft draft) {
        draftDialogs.show(draft);
    }

    private void refreshSheets() {
        tabs.refreshVisible();
    }

    private void repaintSheets() {
        tabs.all().forEach(SheetView::repaint);
    }
}
