package sheets.ui.frame;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import sheets.core.expert.Assistant;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.ui.action.Menus;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;
import sheets.ui.find.QueryPanel;
import sheets.ui.find.ReviewPage;
import sheets.ui.find.SheetPage;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Listing;
import sheets.ui.sheet.SheetModel;
import sheets.ui.sheet.SheetSource;
import sheets.ui.text.OpenText;

/** The open sheets. With none, the welcome page. */
public final class Tabs {
    private static final String QUERY = "Query";
    private static final String REVIEW = "Review";
    private static final String DRAFTS = "Drafts";

    /** @param key what it shows: a source, or the title of one of the window's own lists */
    private record Tab(Object key, JComponent page, SheetView view) {}

    private final SheetHost host;
    private final Runnable changed;
    private final JTabbedPane pane = new JTabbedPane();
    private final JPanel area = Widgets.panel(new BorderLayout(), Ink.PANEL);
    private final List<Tab> tabs = new ArrayList<>();
    private JComponent welcome = new JPanel();
    private Consumer<FragmentId> sheetShown = sheet -> {};
    private final List<Consumer<SheetView>> openListeners = new ArrayList<>();
    private boolean opening;

    /** @param changed runs when the current sheet, its content or its caret may have changed */
    Tabs(SheetHost host, Runnable changed) {
        this.host = host;
        this.changed = changed;
        pane.setFocusable(false);
        pane.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
        pane.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, true);
        pane.putClientProperty(
                FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, (IntConsumer) index -> close(tabs.get(index)));
        pane.addChangeListener(event -> {
            if (!opening) {
                host.backend().typeAhead().hold();
                host.backend().afterReads(this::takeFocus);
            }
            current().flatMap(view -> view.model().keptSheet()).ifPresent(sheetShown);
            changed.run();
        });
        Widgets.onPress(pane, event -> {
            int index = pane.indexAtLocation(event.getX(), event.getY());
            if (index >= 0 && SwingUtilities.isMiddleMouseButton(event)) {
                close(tabs.get(index));
            }
        });
        Widgets.onPopup(pane, event -> takeFocus(), () -> Menus.forTab(host.actions()));
        host.backend()
                .addListener(events -> List.copyOf(tabs).forEach(tab -> {
                    tab.view().follow(events);
                    if (tab.page() instanceof ReviewPage review) {
                        review.follow(events);
                    }
                }));
        host.texts().addListener(() -> {
            current().ifPresent(SheetView::refresh);
            retitle();
        });
    }

    public Optional<SheetView> current() {
        return currentTab().map(Tab::view);
    }

    /** Shows a sheet, file or class, with the caret where it was. */
    public void open(SheetSource source) {
        open(source, SheetView::takeFocus);
    }

    /**
     * Shows a sheet, file or class.
     *
     * @param then runs once its entries are known, and should put the caret somewhere
     */
    public void open(SheetSource source, Consumer<SheetView> then) {
        SheetView view = select(
                        source,
                        source,
                        inner -> source instanceof SheetSource.Kept ? new SheetPage(inner, host) : inner)
                .view();
        host.backend().typeAhead().hold();
        host.backend().afterReads(() -> {
            if (view.isShowing()) {
                then.accept(view);
            }
        });
    }

    public void openQuery() {
        Tab tab = select(QUERY, new SheetSource.Gathered(Listing.EMPTY), view -> new QueryPanel(view, host));
        ((QueryPanel) tab.page()).focusBox();
    }

    /** Opens the query box, and runs a query in it. */
    public void runQuery(String query) {
        openQuery();
        ((QueryPanel) pane.getSelectedComponent()).run(query);
    }

    public void openLibrary(Assistant.InLibrary source) {
        String title = source.path().substring(source.path().lastIndexOf('/') + 1);
        Tab tab = select(title, new SheetSource.Gathered(Listing.EMPTY), view -> new LibraryPage(source, host));
        ((LibraryPage) tab.page()).show(source);
        takeFocus();
    }

    /** Shows the review. If it is in front already, the caret goes to its ref. */
    public void openReview() {
        if (pane.getSelectedComponent() instanceof ReviewPage review) {
            review.focusRef();
        } else {
            select(REVIEW, new SheetSource.Gathered(Listing.EMPTY), view -> new ReviewPage(view, host))
                    .view()
                    .takeFocus();
        }
    }

    public void openDrafts() {
        List<Entry> entries = host.texts().withAnyDrafts().stream()
                .map(text -> new Entry(text.fragment().id(), false, View.FULL))
                .toList();
        SheetView view = select(DRAFTS, new SheetSource.Gathered(Listing.EMPTY), page -> page)
                .view();
        view.gather(new Listing(DRAFTS, entries, List.of()));
        view.takeFocus();
    }

    /** The query whose result is the current list, or empty. */
    public String answeredQuery() {
        return currentTab()
                .map(tab -> tab.page() instanceof QueryPanel query
                        ? query.answered()
                        : tab.page() instanceof ReviewPage review ? review.query() : "")
                .orElse("");
    }

    public void focusSheetQuery() {
        if (pane.getSelectedComponent() instanceof SheetPage page) {
            page.focusQuery();
        }
    }

    /** A name to offer for the current list, when it is kept. */
    public String suggestedName() {
        return currentTab()
                .map(tab -> tab.page() instanceof QueryPanel query ? query.answered() : titleOf(tab))
                .orElse("");
    }

    /** Says whom to tell when one of the user's sheets comes to the front. */
    public void onSheetShown(Consumer<FragmentId> listener) {
        sheetShown = listener;
    }

    /** Says whom to tell of each new tab. */
    public void onOpened(Consumer<SheetView> listener) {
        openListeners.add(listener);
    }

    public void show(SheetView view) {
        tabs.stream().filter(tab -> tab.view().equals(view)).forEach(tab -> pane.setSelectedComponent(tab.page()));
    }

    public List<SheetView> all() {
        return tabs.stream().map(Tab::view).toList();
    }

    /** Brings the tab to the front whose title is at a point of the screen. */
    public void showTabAt(Point onScreen) {
        Point point = new Point(onScreen);
        SwingUtilities.convertPointFromScreen(point, pane);
        int index = pane.indexAtLocation(point.x, point.y);
        if (index >= 0) {
            pane.setSelectedIndex(index);
        }
    }

    /** The sheet that is on show at a point of the screen. */
    public Optional<SheetView> viewAt(Point onScreen) {
        return all().stream()
                .filter(view -> view.isShowing()
                        && new Rectangle(view.getLocationOnScreen(), view.getSize()).contains(onScreen))
                .findFirst();
    }

    public void closeCurrent() {
        currentTab().ifPresent(this::close);
    }

    public void cycle(int step) {
        pane.setSelectedIndex(Math.floorMod(pane.getSelectedIndex() + step, tabs.size()));
    }

    public void takeFocus() {
        currentTab()
                .ifPresentOrElse(
                        tab -> {
                            if (tab.page() instanceof QueryPanel query
                                    && tab.view().cursor().isEmpty()) {
                                query.focusBox();
                            } else if (tab.page() instanceof LibraryPage library) {
                                library.takeFocus();
                            } else {
                                tab.view().takeFocus();
                            }
                        },
                        welcome::requestFocusInWindow);
    }

    public void restyle() {
        SwingUtilities.updateComponentTreeUI(tabs.isEmpty() ? pane : welcome);
        for (Tab tab : tabs) {
            tab.view().restyle();
            if (tab.page() instanceof LibraryPage library) {
                library.restyle();
            }
        }
    }

    JComponent component() {
        return area;
    }

    void setWelcome(JComponent page) {
        welcome = page;
        showPaneOrWelcome();
    }

    private Optional<Tab> currentTab() {
        return tabs.stream()
                .filter(tab -> tab.page().equals(pane.getSelectedComponent()))
                .findFirst();
    }

    private Tab select(Object key, SheetSource source, Function<SheetView, JComponent> wrap) {
        opening = true;
        Tab tab = tabs.stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseGet(() -> {
                    var model = new SheetModel(source, host.backend(), host.texts(), host.memory());
                    var view = new SheetView(model, host, changed);
                    var added = new Tab(key, wrap.apply(view), view);
                    openListeners.forEach(listener -> listener.accept(view));
                    tabs.add(added);
                    pane.addTab("", added.page());
                    model.addListener(() -> {
                        if (model.isGone()) {
                            close(added);
                        }
                        retitle();
                    });
                    return added;
                });
        pane.setSelectedComponent(tab.page());
        retitle();
        showPaneOrWelcome();
        opening = false;
        return tab;
    }

    private void close(Tab tab) {
        int index = tabs.indexOf(tab);
        if (index >= 0) {
            tabs.remove(index);
            pane.removeTabAt(index);
            tab.view().dispose();
            if (tab.view().model().source() instanceof SheetSource.Code code) {
                host.texts()
                        .find(code.fragment())
                        .filter(OpenText::isPlain)
                        .ifPresent(text -> host.texts().setPlain(text.fragment(), false));
            }
            showPaneOrWelcome();
            takeFocus();
            changed.run();
        }
    }

    private void showPaneOrWelcome() {
        JComponent wanted = tabs.isEmpty() ? welcome : pane;
        if (!area.isAncestorOf(wanted)) {
            area.removeAll();
            area.add(wanted);
            area.repaint();
        }
        area.validate();
    }

    private void retitle() {
        List<OpenText> drafts = host.texts().withDrafts();
        for (int i = 0; i < tabs.size(); i++) {
            SheetModel model = tabs.get(i).view().model();
            boolean hasDraft = drafts.stream().anyMatch(draft -> model.showsDraftOf(draft.fragment()));
            String title = Widgets.plain(titleOf(tabs.get(i))) + (hasDraft ? "  •" : "");
            if (!title.equals(pane.getTitleAt(i))) {
                pane.setTitleAt(i, title);
            }
        }
    }

    private static String titleOf(Tab tab) {
        return tab.key() instanceof String title
                ? title
                : tab.view().model().listing().title();
    }
}
