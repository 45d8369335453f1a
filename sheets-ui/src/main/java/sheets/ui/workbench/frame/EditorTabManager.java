package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Commit;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.editor.view.SavedViewPosition;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.WindowOnScreenPositioner;
import sheets.ui.panel.query.BranchReviewPage;
import sheets.ui.panel.query.CommitPanel;
import sheets.ui.panel.query.QueryPanel;
import sheets.ui.panel.query.UserSheetPage;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.dock.DockEdge;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;

/** The open sheets, wherever they are docked. */
public final class EditorTabManager {
    private static final int MOST_CLOSED = 20;
    private static final int MOST_RECENT = 30;
    private static final int WIDE_ENOUGH_FOR_TWO = 1200;
    private static final String RECENT = "recent";

    /** The saved state of a tab: its content and its caret position. */
    record TabState(String id, TabDescriptor descriptor, Optional<SavedViewPosition> place) {}

    private final SheetViewContext host;
    private final DockManager docks;
    private final Runnable changed;
    private final Map<String, EditorTab> tabs = new LinkedHashMap<>();
    private final Deque<TabState> closed = new ArrayDeque<>();
    private final List<Consumer<SheetView>> openListeners = new ArrayList<>();
    private Consumer<FragmentId> sheetShown = sheet -> {};
    private @Nullable EditorTab inFront;
    private boolean opensBeside;
    private int lastNumber;

    /** @param changed runs when the current sheet, its content or its caret may have changed */
    EditorTabManager(SheetViewContext host, DockManager docks, Runnable changed) {
        this.host = host;
        this.docks = docks;
        this.changed = changed;
        host.backend().addListener(events -> List.copyOf(tabs.values()).forEach(tab -> tab.follow(events)));
        host.texts().addListener(() -> {
            refreshVisible();
            currentTab()
                    .filter(EditorTabManager::isEdited)
                    .ifPresent(tab -> tab.part().setTemporary(false));
            retitle();
        });
    }

    public Optional<SheetView> current() {
        return currentTab().map(EditorTab::view);
    }

    /** The caret of the current sheet, even while the focus is elsewhere. */
    public Optional<SheetCaret> caret() {
        return current().flatMap(SheetView::cursor);
    }

    public CommandPrecondition<SheetView> needsTab() {
        return new CommandPrecondition<>(this::current, "No sheet is open.");
    }

    public void refreshVisible() {
        all().stream().filter(SheetView::isShowing).forEach(SheetView::refresh);
    }

    public void openSheet(FragmentId sheet) {
        open(new TabContentSource.UserSheet(sheet));
    }

    /** Opens a live sheet, and shows only the lines that its query matches. */
    public void openAsMatchingLines(FragmentId sheet) {
        open(new TabContentSource.UserSheet(sheet), view -> {
            view.model().setMatchingLines(List.of(), true);
            view.takeFocus();
        });
    }

    /** Opens the sheet that a step has made. */
    public void openNewSheet(Commit step) {
        openSheet(step.results().get(0));
    }

    /** Shows a sheet, file or class, with the caret where it was. */
    public void open(TabContentSource source) {
        open(source, SheetView::takeFocus);
    }

    /**
     * Shows a sheet, file or class.
     *
     * @param then runs once its entries are known, and should put the caret somewhere
     */
    public void open(TabContentSource source, Consumer<SheetView> then) {
        SheetView view = select(TabDescriptor.of(source)).view();
        host.backend().typeAhead().holdWhileOpening();
        host.backend().afterReads(() -> {
            if (view.isShowing()) {
                then.accept(view);
            }
        });
    }

    /** Runs an action, and puts the tab that it opens beside the current sheet. */
    public void beside(Runnable action) {
        opensBeside = true;
        action.run();
        host.backend().afterReads(() -> opensBeside = false);
    }

    /** Shows the current sheet a second time, at the same place. */
    public void split() {
        currentTabState()
                .ifPresent(state -> beside(() -> returnTo(new TabState("", state.descriptor(), state.place()))));
    }

    /** Opens the query tab. Queries reuse one temporary tab, until the user keeps it or edits in it. */
    public QueryPanel openQuery() {
        EditorTab tab = find(each -> each.part().isTemporary())
                .orElseGet(() -> add(newId(), new TabDescriptor(TabDescriptor.Sort.QUERY, "")));
        docks.bringToFront(tab.part());
        tab.part().setTemporary(true);
        QueryPanel panel = tab.page(QueryPanel.class).orElseThrow();
        panel.focusBox();
        return panel;
    }

    public void runQuery(String query) {
        openQuery().run(query);
    }

    /** Shows the review. If it is already the current tab, focuses its field for the git ref. */
    public void openReview() {
        TabDescriptor review = find(tab -> tab.descriptor().sort() == TabDescriptor.Sort.REVIEW)
                .map(EditorTab::descriptor)
                .orElse(new TabDescriptor(TabDescriptor.Sort.REVIEW, ""));
        Optional<BranchReviewPage> shown = currentTab().flatMap(tab -> tab.page(BranchReviewPage.class));
        shown.ifPresentOrElse(
                BranchReviewPage::focusRef, () -> select(review).view().takeFocus());
    }

    /** Shows the review of uncommitted work, with the caret in the commit message. */
    public void openCommit() {
        EditorTab tab = select(find(each -> each.descriptor().sort() == TabDescriptor.Sort.REVIEW)
                .map(EditorTab::descriptor)
                .orElse(new TabDescriptor(TabDescriptor.Sort.REVIEW, "HEAD")));
        BranchReviewPage page = tab.page(BranchReviewPage.class).orElseThrow();
        page.startCommit();
        // A tab that has just come to the front gives the focus to its sheet after the pending reads.
        host.backend().typeAhead().holdWhileOpening();
        host.backend().afterReads(page::startCommit);
    }

    /** The commit panel of the current tab. */
    public Optional<CommitPanel> commitPanel() {
        return currentTab().flatMap(tab -> tab.page(BranchReviewPage.class)).flatMap(BranchReviewPage::commitPanel);
    }

    public void openDrafts() {
        List<Entry> entries = host.texts().withAnyDrafts().stream()
                .map(text -> new Entry(text.id(), false, View.FULL))
                .toList();
        openList("Drafts", new SheetEntryList("Drafts", entries, List.of()));
    }

    /** Opens a list of fragments, replacing any earlier list with that title. */
    public void openList(String title, SheetEntryList listing) {
        EditorTab tab = select(new TabDescriptor(TabDescriptor.Sort.LIST, title));
        tab.view().showList(listing);
        tab.view().takeFocus();
    }

    /** Shows a list beside the current sheet, or below it if that is narrow. The current sheet keeps the focus. */
    public SheetView showBeside(String title, SheetEntryList listing) {
        Optional<EditorTab> current = currentTab();
        var descriptor = new TabDescriptor(TabDescriptor.Sort.LIST, title);
        EditorTab tab = find(each -> each.descriptor().equals(descriptor)).orElseGet(() -> add(newId(), descriptor));
        if (!tab.part().isShowing()) {
            boolean isNarrow = current.isPresent() && current.get().view().getWidth() < px(WIDE_ENOUGH_FOR_TWO);
            docks.putBeside(tab.part(), isNarrow ? DockEdge.BOTTOM : DockEdge.RIGHT);
            docks.bringToFront(tab.part());
            current.map(EditorTab::part).ifPresent(docks::activate);
        }
        tab.view().showList(listing);
        return tab.view();
    }

    /** The query whose result a tab lists, or empty. */
    public String queryOf(SheetView view) {
        return find(tab -> tab.view().equals(view))
                .map(EditorTab::query)
                .filter(query -> !query.isEmpty())
                .orElse(view.listing().status().state().query());
    }

    public void closeList(String title) {
        tabs.values().stream()
                .filter(tab -> tab.descriptor().equals(new TabDescriptor(TabDescriptor.Sort.LIST, title)))
                .map(EditorTab::part)
                .toList()
                .forEach(this::close);
    }

    /** The query whose result is the current list, or empty. */
    public String answeredQuery() {
        return currentTab().map(EditorTab::query).orElse("");
    }

    public void focusSheetQuery() {
        currentTab().flatMap(tab -> tab.page(UserSheetPage.class)).ifPresent(UserSheetPage::focusQuery);
    }

    /** The name to suggest when the current list is kept as a sheet. */
    public String suggestedName() {
        return currentTab().map(EditorTab::title).orElse("");
    }

    /** Sets the listener that is called when a stored sheet becomes the current tab. */
    public void onSheetShown(Consumer<FragmentId> listener) {
        sheetShown = listener;
    }

    /** Adds a listener that is called for each new tab. */
    public void onOpened(Consumer<SheetView> listener) {
        openListeners.add(listener);
    }

    public void show(SheetView view) {
        find(tab -> tab.view().equals(view)).map(EditorTab::part).ifPresent(docks::bringToFront);
    }

    public List<SheetView> all() {
        return tabs.values().stream().map(EditorTab::view).toList();
    }

    /** The recently shown sheets, files and classes, latest first. Some may no longer exist. */
    public List<FragmentId> recent() {
        return host.windowState().recent(RECENT).stream()
                .flatMap(text -> TabDescriptor.parse(text).flatMap(TabDescriptor::fragment).stream())
                .toList();
    }

    /** Selects the tab whose title is at a point of the screen. */
    public void showTabAt(Point onScreen) {
        docks.tabAt(onScreen).filter(DockableTab::isSheet).ifPresent(docks::bringToFront);
    }

    /** The sheet that is visible at a point of the screen. Floating sheets take precedence. */
    public Optional<SheetView> viewAt(Point onScreen) {
        return tabs.values().stream()
                .filter(tab -> tab.view().isShowing()
                        && WindowOnScreenPositioner.boundsOf(tab.view()).contains(onScreen))
                .max(Comparator.comparing(tab -> docks.isFloating(tab.part())))
                .map(EditorTab::view);
    }

    public boolean canReopen() {
        return !closed.isEmpty();
    }

    /** Brings back the tab that was closed last, in its place. */
    public void reopen() {
        returnTo(closed.remove());
    }

    public void cycle(int step) {
        List<DockableTab> order = docks.openParts(true);
        docks.currentSheet()
                .ifPresent(current ->
                        docks.activate(order.get(Math.floorMod(order.indexOf(current) + step, order.size()))));
    }

    public void takeFocus() {
        EditorTab tab = currentTab().orElse(null);
        if (tab != null && tab.part().isShowing()) {
            docks.bringToFront(tab.part());
            tab.takeFocus();
        } else {
            docks.focusSheets();
        }
    }

    public void restyle() {
        tabs.values().forEach(EditorTab::restyle);
    }

    /** Call it when the active part may have changed. */
    void updateCurrentTab() {
        EditorTab tab = currentTab().orElse(null);
        if (tab != null && !tab.equals(inFront)) {
            tab.view().model().userSheet().ifPresent(sheetShown);
            if (tab.descriptor().fragment().isPresent()) {
                host.windowState().noteRecent(RECENT, tab.descriptor().toString(), MOST_RECENT);
            }
        }
        inFront = tab;
    }

    Optional<TabState> currentTabState() {
        return currentTab().map(EditorTabManager::stateOf);
    }

    List<TabState> tabStates() {
        return tabs.values().stream().map(EditorTabManager::stateOf).toList();
    }

    /** Creates a tab that a restored layout is about to place. */
    void prepare(TabState state) {
        EditorTab tab = add(state.id(), state.descriptor());
        state.place().ifPresent(tab.view()::returnTo);
    }

    /** Returns a tab to a saved state, reopening it if necessary. */
    void returnTo(TabState state) {
        EditorTab open = tabs.get(state.id());
        if (open != null && open.descriptor().equals(state.descriptor())) {
            goTo(open, state);
            return;
        }
        host.backend().readAndOpen(state.descriptor()::isValidIn, holds -> {
            if (!holds) {
                host.actions().fail("What that tab showed no longer exists.");
            } else if (open == null && !state.id().isEmpty()) {
                closed.removeIf(old -> old.id().equals(state.id()));
                goTo(add(state.id(), state.descriptor()), state);
            } else {
                goTo(select(state.descriptor()), state);
            }
        });
    }

    void close(DockableTab part) {
        EditorTab tab = tabs.remove(part.id());
        if (tab == null) {
            return;
        }
        TabDescriptor.Sort sort = tab.descriptor().sort();
        boolean canReturn = !tab.view().model().isGone() && sort != TabDescriptor.Sort.LIST;
        closed.addFirst(stateOf(tab));
        docks.close(part);
        if (!canReturn || closed.size() > MOST_CLOSED) {
            docks.forget((canReturn ? closed.removeLast() : closed.removeFirst()).id());
        }
        tab.view().dispose();

        changed.run();
    }

    private void goTo(EditorTab tab, TabState state) {
        docks.activate(tab.part());
        state.place().ifPresent(tab.view()::returnTo);
    }

    private Optional<EditorTab> currentTab() {
        return docks.currentSheet().map(part -> tabs.get(part.id()));
    }

    private Optional<EditorTab> find(Predicate<EditorTab> test) {
        return tabs.values().stream().filter(test).findFirst();
    }

    private EditorTab select(TabDescriptor descriptor) {
        EditorTab tab = Stream.concat(currentTab().stream(), tabs.values().stream())
                .filter(each -> each.descriptor().equals(descriptor) && !opensBeside)
                .findFirst()
                .orElseGet(() -> add(newId(), descriptor));
        if (opensBeside) {
            opensBeside = false;
            docks.putBeside(tab.part());
        }
        docks.bringToFront(tab.part());
        return tab;
    }

    private String newId() {
        String id = "tab" + ++lastNumber;
        return tabs.containsKey(id) || closed.stream().anyMatch(old -> old.id().equals(id)) ? newId() : id;
    }

    private EditorTab add(String id, TabDescriptor descriptor) {
        var tab = new EditorTab(id, descriptor, host, changed);
        tabs.put(id, tab);
        docks.register(tab.part());
        openListeners.forEach(listener -> listener.accept(tab.view()));
        tab.view().model().addListener(() -> {
            if (tab.view().model().isGone() && tab.equals(tabs.get(id))) {
                close(tab.part());
            }
            retitle();
        });
        return tab;
    }

    private void retitle() {
        List<OpenFragment> drafts = host.texts().withDrafts();
        for (EditorTab tab : tabs.values()) {
            boolean hasDraft =
                    drafts.stream().anyMatch(draft -> tab.view().model().showsDraftOf(draft.fragment()));
            tab.part().setTitle(tab.title() + (hasDraft ? "  •" : ""));
        }
    }

    private static boolean isEdited(EditorTab tab) {
        return tab.part().isTemporary()
                && tab.page(QueryPanel.class)
                        .flatMap(query -> tab.view()
                                .cursor()
                                .filter(cursor -> cursor.text().hasDraft()
                                        && cursor.text().wasTypedInSince(query.answeredAt())))
                        .isPresent();
    }

    private static TabState stateOf(EditorTab tab) {
        return new TabState(tab.part().id(), tab.descriptor(), tab.view().viewPosition());
    }
}
