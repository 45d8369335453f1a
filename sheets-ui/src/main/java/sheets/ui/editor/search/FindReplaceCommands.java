package sheets.ui.editor.search;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.service.command.SheetEntryChangePlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CentralSheetArea;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;

/** The find and replace commands, which control the find bar. */
public final class FindReplaceCommands {
    private static final String FOUND = "Find All";

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final OpenFragments texts;

    private final MatchReplacer replacer;
    private final FindBar bar;
    private final AtomicInteger latest = new AtomicInteger();
    private Optional<FindInSelectionScope> region = Optional.empty();
    /** Where the incremental search starts from. */
    private Optional<SheetTextFinder.Place> origin = Optional.empty();
    /** The latest pattern for which the search for a first match has finished. */
    private @Nullable FindReplacePattern settled;

    /** What the tab showed that the bar last searched. */
    private @Nullable TabContentSource searched;

    private boolean foundNothing;
    private boolean isLooking;

    public FindReplaceCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            OpenFragments texts,
            EditorSettings state,
            MatchReplacer replacer) {
        this.replacer = replacer;
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.texts = texts;

        bar = new FindBar(actions, state.fonts().code(), this::followTyping, this::leave);
        bar.onScopeChanged(this::recount);
        backend.addListener(events -> {
            if (bar.isVisible()) {
                backend.afterReads(this::recountUnlessLooking);
            }
        });
    }

    public void install(EditorEventPublisher editorEvents, CentralSheetArea sheetArea) {
        sheetArea.setBar(bar);
        editorEvents.onCancel(this::close);

        var tab = tabs.needsTab();
        var sought = new CommandPrecondition<>(
                () -> Optional.of(bar.pattern())
                        .filter(pattern -> !pattern.text().isEmpty()),
                "Enter the text to find first, with Search › Find.");
        CommandPrecondition<FindReplacePattern> replacing =
                sought.where(any -> bar.isReplacing(), "Enter the text to replace first, with Search › Replace.");
        actions.add("find", "Find…", tab, view -> {
            if (bar.isBeingTypedIn() && bar.pattern().equals(settled) && !bar.isReplacing()) {
                next(1);
            } else {
                open(false, false);
            }
        });
        actions.add("replace", "Replace…", tab, view -> open(true, false));
        actions.add("replace-in-project", "Replace in Project…", () -> open(true, true));
        var steppable = new CommandPrecondition<>(
                () -> Optional.of(bar.pattern())
                        .filter(pattern ->
                                !pattern.text().isEmpty() || viewWithHits().isPresent()),
                "Enter the text to find first, with Search › Find.");
        actions.add("find-next", "Find Next", steppable, any -> step(1));
        actions.add("find-previous", "Find Previous", steppable, any -> step(-1));
        actions.add("find-all", "Find All", sought, pattern -> guarded(() -> findAll(pattern)));
        actions.add("replace-next", "Replace This Match", replacing, pattern -> guarded(() -> replaceNext(pattern)));
        actions.add("replace-all", "Replace All…", replacing, pattern -> guarded(() -> replaceAll(pattern)));
    }

    private void open(boolean replaces, boolean everywhere) {
        Optional<SheetCaret> cursor = tabs.caret();
        String selected = cursor.map(at -> at.editor().getSelectedText()).orElse("");
        boolean again = bar.hasTheFocus();
        if (!again) {
            region = tabs.current().flatMap(FindInSelectionScope::selectedIn);
            origin = cursor.map(FindReplaceCommands::startOf);
        }
        boolean spans = selected.contains("\n")
                || region.filter(it -> it.range().isEmpty()).isPresent();
        FindBar.Scope scope = again ? bar.scope() : spans ? FindBar.Scope.SELECTION : FindBar.Scope.SHEET;
        bar.open(spans || again ? "" : selected, replaces, everywhere ? FindBar.Scope.PROJECT : scope);
        settled = null;
        isLooking = false;
        recount();
    }

    private void recount() {
        guarded(false, () -> tabs.current().ifPresent(view -> mark(view, bar.pattern())));
    }

    /** Waits for a running search, since a count tells the user that the first match is already selected. */
    private void recountUnlessLooking() {
        if (!isLooking) {
            recount();
        }
    }

    private void followTyping() {
        if (bar.isVisible() && !bar.pattern().equals(settled)) {
            look(origin, 1, actions.isMacroActive(), false);
        }
    }

    /** The current tab, if it has a query's hits and the user has not searched it for something else since. */
    private Optional<SheetView> viewWithHits() {
        return tabs.current()
                .filter(view -> view.model().hits().exist()
                        && (bar.pattern().text().isEmpty()
                                || !(bar.isVisible() || view.model().source().equals(searched))));
    }

    private void step(int direction) {
        viewWithHits()
                .ifPresentOrElse(
                        view -> new HitStepper(view, texts, direction, outcome -> {
                                    if (outcome == SheetTextFinder.Outcome.NONE) {
                                        actions.fail(
                                                "Every match has been edited since the search. Run the query again.");
                                    } else {
                                        sayIfWrapped(outcome, direction);
                                    }
                                })
                                .step(),
                        () -> next(direction));
    }

    private void sayIfWrapped(SheetTextFinder.Outcome outcome, int direction) {
        if (outcome == SheetTextFinder.Outcome.WRAPPED) {
            backend.say("Continued from the " + (direction > 0 ? "top" : "bottom") + ".");
        }
    }

    /** Goes to the next match, or to the first one if the search for the typed text has not finished. */
    private void next(int direction) {
        Function<SheetCaret, SheetTextFinder.Place> from =
                at -> direction > 0 && isAtMatch(at) ? afterMatchAt(at) : startOf(at);
        look(tabs.caret().map(from), direction, true, true);
    }

    private boolean isAtMatch(SheetCaret cursor) {
        return bar.pattern().equals(settled)
                && (cursor.editor().getSelectedText() != null || origin.equals(Optional.of(startOf(cursor))));
    }

    private static SheetTextFinder.Place afterMatchAt(SheetCaret cursor) {
        SheetTextFinder.Place start = startOf(cursor);
        int end = SheetTextFinder.Place.of(cursor, cursor.editor().getSelectionEnd())
                .offset();
        return new SheetTextFinder.Place(start.entry(), start.row(), Math.max(start.offset() + 1, end));
    }

    private void look(Optional<SheetTextFinder.Place> from, int direction, boolean keysWait, boolean movesOrigin) {
        int question = latest.incrementAndGet();
        FindReplacePattern pattern = bar.pattern();
        isLooking = !pattern.text().isEmpty();
        Consumer<SheetView> search = view -> {
            if (pattern.text().isEmpty()) {
                mark(view, pattern);
            } else {
                Consumer<SheetTextFinder.Outcome> show =
                        outcome -> showOutcome(view, pattern, outcome, direction, movesOrigin);
                finderFor(view, pattern, question).select(from, direction, keysWait, show);
            }
        };
        tabs.current()
                .ifPresent(view -> view.model().whenComplete(() -> guarded(movesOrigin, () -> search.accept(view))));
    }

    private void showOutcome(
            SheetView view,
            FindReplacePattern pattern,
            SheetTextFinder.Outcome outcome,
            int direction,
            boolean movesOrigin) {
        settled = pattern;
        searched = view.model().source();
        isLooking = false;
        foundNothing = outcome == SheetTextFinder.Outcome.NONE;
        mark(view, pattern);
        if (movesOrigin) {
            origin = view.cursor().map(FindReplaceCommands::startOf);
        }
        if (foundNothing && (movesOrigin || !bar.isVisible())) {
            String scope = within(view).isPresent() ? "The search scope" : "This sheet";
            actions.fail(scope + " has no match for " + pattern.text() + ".");
        } else {
            sayIfWrapped(outcome, direction);
        }
    }

    private SheetTextFinder finderFor(SheetView view, FindReplacePattern pattern, int question) {
        return new SheetTextFinder(backend, texts, view, pattern, within(view), () -> question == latest.get());
    }

    private static SheetTextFinder.Place startOf(SheetCaret cursor) {
        return SheetTextFinder.Place.of(cursor, cursor.editor().getSelectionStart());
    }

    /** Returns the region to search. A macro that runs in every fragment may search only the current one. */
    private Optional<FindInSelectionScope> within(SheetView view) {
        if (actions.isSearchLimitedToFragment() || (bar.isVisible() && bar.scope() == FindBar.Scope.FRAGMENT)) {
            return FindInSelectionScope.fragmentAtCaretOf(view);
        }
        return region.filter(any -> bar.isVisible() && bar.scope() == FindBar.Scope.SELECTION);
    }

    private void mark(SheetView view, FindReplacePattern pattern) {
        if (pattern.text().isEmpty() || !bar.isVisible()) {
            view.highlightMatches(List.of());
            bar.tell("", false);
            return;
        }
        view.highlightMatches(List.of(pattern.compile()));
        finderFor(view, pattern, latest.get()).count(this::tellCount);
    }

    /** Only matches on the sheet are counted. When the scope is the project, the label says so. */
    private void tellCount(int matches) {
        if (bar.scope() == FindBar.Scope.PROJECT) {
            bar.tell(String.format(Locale.ROOT, "%,d on this sheet", matches), false);
        } else {
            String found = matches == 1 ? "1 match" : String.format(Locale.ROOT, "%,d matches", matches);
            bar.tell(matches == 0 ? "No matches" : found, matches == 0);
        }
    }

    /** Closes the bar. The typed text is still searched for, however soon Escape was pressed. */
    private void leave() {
        boolean isPending =
                !bar.pattern().equals(settled) && !bar.pattern().text().isEmpty() && bar.isBeingTypedIn();
        close();
        tabs.takeFocus();
        if (isPending) {
            look(origin, 1, true, true);
        } else if (foundNothing && bar.pattern().equals(settled)) {
            actions.fail("This sheet has no match for " + bar.pattern().text() + ".");
        }
    }

    private void close() {
        if (bar.isVisible()) {
            latest.incrementAndGet();
            bar.setVisible(false);
            bar.tell("", false);
            backend.notices().withdrawRefusals();
            tabs.all().forEach(view -> view.highlightMatches(List.of()));
        }
    }

    private void replaceNext(FindReplacePattern pattern) {
        tabs.current()
                .ifPresent(view -> view.cursor().ifPresent(cursor -> {
                    replacer.selected(pattern, bar.replacement(), new CaretTextEditor(view, cursor));
                    look(Optional.of(startOf(cursor)), 1, true, true);
                }));
    }

    private void replaceAll(FindReplacePattern pattern) {
        Optional<SheetCaret> cursor = tabs.caret().filter(SheetCaret::isEditable);
        Optional<FindInSelectionScope.Range> range = region.flatMap(FindInSelectionScope::range);
        if (bar.scope() == FindBar.Scope.SELECTION && range.isPresent()) {
            replacer.inRange(pattern, bar.replacement(), range.get(), this::recount);
        } else if (bar.scope() == FindBar.Scope.FRAGMENT
                && cursor.filter(at -> at.fragment().members().isEmpty()).isPresent()) {
            RowEditor row = cursor.get().editor();
            var whole = FindInSelectionScope.Range.of(
                    cursor.get(), row.rowStart(), row.rowStart() + row.rowText().length());
            replacer.inRange(pattern, bar.replacement(), whole, this::recount);
        } else {
            replacer.inFiles(pattern, bar.replacement(), fragmentsInScope());
        }
    }

    /** Empty for the whole project. */
    private Optional<List<FragmentId>> fragmentsInScope() {
        if (bar.scope() == FindBar.Scope.PROJECT) {
            return Optional.empty();
        }
        SheetView view =
                tabs.current().orElseThrow(() -> new Refusal("No sheet is open. Choose the project as the scope."));
        if (bar.scope() == FindBar.Scope.FRAGMENT) {
            return Optional.of(
                    view.cursor().map(it -> it.fragment().id()).stream().toList());
        }
        if (bar.scope() == FindBar.Scope.SELECTION) {
            String problem = "Nothing was selected when the search began. Choose another scope.";
            return Optional.of(region.orElseThrow(() -> new Refusal(problem)).fragments());
        }
        return Optional.of(view.listing()
                .allSlots()
                .filter(slot -> slot.entry().edition() == null)
                .map(SheetEntryAtPosition::fragment)
                .toList());
    }

    /** Shows all matches on one live sheet, which every Find All reuses until the user renames it. */
    private void findAll(FindReplacePattern pattern) {
        pattern.compile();
        String query = pattern.asQuery() + scopeAsQuery();
        backend.typeAhead().holdWhileOpening();
        backend.applyWithoutUndo(snapshot -> SheetEntryChangePlanner.showMatches(snapshot, FOUND, query), commit -> {
            close();
            backend.read(snapshot -> snapshot.sheet(FOUND).id(), sheet -> {
                searched = null;
                tabs.openAsMatchingLines(sheet);
            });
        });
    }

    private String scopeAsQuery() {
        Optional<SheetModel> model =
                tabs.current().map(SheetView::model).filter(any -> bar.scope() == FindBar.Scope.SHEET);
        if (model.filter(it -> it.listing().title().equals(FOUND)).isPresent()) {
            return "";
        }
        Optional<FragmentViewModel> file = model.filter(
                        it -> it.isFileView() && it.listing().size() > 0)
                .flatMap(it -> it.cachedEntryAt(0))
                .map(SheetEntryViewModel::fragment)
                .filter(it -> it.kind().is(Kind.FILE));
        if (file.isPresent()) {
            return " in:@" + file.get().id();
        }
        return model.flatMap(SheetModel::userSheet)
                .map(sheet -> "sheet:@" + sheet)
                .or(() -> model.map(any -> tabs.answeredQuery()).filter(query -> !query.isEmpty()))
                .or(() -> fragmentsInScope()
                        .map(ids -> ids.stream()
                                .filter(id -> id.value() > 0)
                                .map(id -> "at:@" + id)
                                .collect(Collectors.joining(" or "))))
                .map(chosen -> " (" + chosen + " or in:(" + chosen + "))")
                .orElse("");
    }

    private void guarded(Runnable command) {
        guarded(true, command);
    }

    /** Shows a refusal in the bar. Only commands also fail, since a half-typed pattern is often malformed. */
    private void guarded(boolean isCommand, Runnable action) {
        try {
            action.run();
        } catch (Refusal refusal) {
            bar.tell(refusal.getMessage(), true);
            if (isCommand) {
                actions.fail(refusal.getMessage());
            }
        }
    }
}
