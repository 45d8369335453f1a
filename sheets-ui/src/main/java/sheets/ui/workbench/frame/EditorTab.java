package sheets.ui.workbench.frame;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.view.SheetView;
import sheets.ui.panel.query.BranchReviewPage;
import sheets.ui.panel.query.QueryCompletionInstaller;
import sheets.ui.panel.query.QueryPanel;
import sheets.ui.panel.query.UserSheetPage;
import sheets.ui.workbench.dock.DockableTab;

/** One editor tab: a sheet view, inside the page that suits its content (a query, a review and so on). */
final class EditorTab {
    private final TabDescriptor first;
    private final SheetView view;
    private final JComponent page;
    private final DockableTab part;

    EditorTab(String id, TabDescriptor descriptor, SheetViewContext host, Runnable changed) {
        first = descriptor;
        view = new SheetView(
                new SheetModel(descriptor.source(), host.backend(), host.texts(), host.windowState()), host, changed);
        var completer = new QueryCompletionInstaller(host.backend(), host.state(), host.windowState(), host.names());
        page = switch (descriptor.sort()) {
            case SHEET -> new UserSheetPage(view, host.backend(), host.actions(), host.state(), completer);
            case QUERY ->
                new QueryPanel(view, host.backend(), host.actions(), host.state(), completer, descriptor.argument());
            case REVIEW ->
                new BranchReviewPage(
                        view, host.backend(), host.actions(), host.state(), host.windowState(), descriptor.argument());

            case CODE, LIST ->
                descriptor
                        .fragment()
                        .filter(FragmentId::isOfLibrary)
                        .<JComponent>map(file -> new LibraryFilePage(file, view, host.backend(), host.actions()))
                        .orElse(view);
        };
        Supplier<DockableTab.Content> content =
                () -> new DockableTab.Content(page, () -> host.backend().afterReads(this::takeFocus));
        part = new DockableTab(id, title(), true, content);
    }

    SheetView view() {
        return view;
    }

    DockableTab part() {
        return part;
    }

    <T> Optional<T> page(Class<T> type) {
        return Optional.of(page).filter(type::isInstance).map(type::cast);
    }

    TabDescriptor descriptor() {
        return new TabDescriptor(
                first.sort(),
                page instanceof QueryPanel query
                        ? query.answered()
                        : page instanceof BranchReviewPage review ? review.ref() : first.argument());
    }

    /** The query whose result it lists, or empty. */
    String query() {
        return page instanceof QueryPanel query
                ? query.answered()
                : page instanceof BranchReviewPage review ? review.query() : "";
    }

    String title() {
        return switch (first.sort()) {
            case SHEET, CODE -> view.listing().title();
            case QUERY -> page(QueryPanel.class).map(QueryPanel::title).orElseThrow();
            case REVIEW -> "Review";
            case LIST -> first.argument();
        };
    }

    void follow(List<Event> events) {
        view.follow(events);
        page(LibraryFilePage.class).ifPresent(LibraryFilePage::refresh);
        page(BranchReviewPage.class).ifPresent(review -> review.follow(events));
    }

    void takeFocus() {
        if (!page.isShowing()) {
            return;
        }
        if (page instanceof QueryPanel query && view.viewPosition().isEmpty()) {
            query.focusBox();

        } else {
            view.takeFocus();
        }
    }

    void restyle() {
        if (!page.isDisplayable()) {
            SwingUtilities.updateComponentTreeUI(page);
        }
        view.refresh();
    }
}
