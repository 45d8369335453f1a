package sheets.ui.frame;

import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import sheets.core.change.Event;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;
import sheets.ui.dock.Part;
import sheets.ui.find.QueryPanel;
import sheets.ui.find.ReviewPage;
import sheets.ui.find.SheetPage;
import sheets.ui.sheet.SheetModel;

/** One editor tab: a sheet view, inside the page that suits its content (a query, a review and so on). */
final class Tab {
    private final Recipe first;
    private final SheetView view;
    private final JComponent page;
    private final Part part;

    Tab(String id, Recipe recipe, SheetHost host, Runnable changed) {
        first = recipe;
        view = new SheetView(
                new SheetModel(recipe.source(), host.backend(), host.texts(), host.memory()), host, changed);
        page = switch (recipe.sort()) {
            case SHEET -> new SheetPage(view, host);
            case QUERY -> new QueryPanel(view, host, recipe.argument());
            case REVIEW -> new ReviewPage(view, host, recipe.argument());
            case LIBRARY -> new LibraryPage(host);
            case CODE, LIST -> view;
        };
        part = new Part(
                id,
                title(),
                true,
                () -> new Part.Content(page, () -> host.backend().afterReads(this::takeFocus)));
    }

    SheetView view() {
        return view;
    }

    Part part() {
        return part;
    }

    <T> Optional<T> page(Class<T> type) {
        return Optional.of(page).filter(type::isInstance).map(type::cast);
    }

    Recipe recipe() {
        return new Recipe(
                first.sort(),
                page instanceof QueryPanel query
                        ? query.answered()
                        : page instanceof ReviewPage review ? review.ref() : first.argument());
    }

    /** The query whose result it lists, or empty. */
    String query() {
        return page instanceof QueryPanel query
                ? query.answered()
                : page instanceof ReviewPage review ? review.query() : "";
    }

    String title() {
        return switch (first.sort()) {
            case SHEET, CODE -> view.model().listing().title();
            case QUERY -> query().isEmpty() ? "Query" : query();
            case REVIEW -> "Review";
            case LIST -> first.argument();
            case LIBRARY -> first.argument().substring(first.argument().lastIndexOf('/') + 1);
        };
    }

    void follow(List<Event> events) {
        view.follow(events);
        page(ReviewPage.class).ifPresent(review -> review.follow(events));
    }

    void takeFocus() {
        if (!page.isShowing()) {
            return;
        }
        if (page instanceof QueryPanel query && view.whereabouts().isEmpty()) {
            query.focusBox();
        } else if (page instanceof LibraryPage library) {
            library.takeFocus();
        } else {
            view.takeFocus();
        }
    }

    void restyle() {
        if (!page.isDisplayable()) {
            SwingUtilities.updateComponentTreeUI(page);
        }
        view.restyle();
        page(LibraryPage.class).ifPresent(LibraryPage::restyle);
    }
}
