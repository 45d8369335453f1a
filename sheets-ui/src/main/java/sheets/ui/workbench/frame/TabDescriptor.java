package sheets.ui.workbench.frame;

import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.TabContentSource;

/**
 * Describes what a tab shows, in a form that can be saved and restored.
 *
 * @param argument a fragment's id, a query, a ref or a title
 */
record TabDescriptor(Sort sort, String argument) {
    enum Sort {
        SHEET,
        CODE,
        QUERY,
        REVIEW,
        /** A fixed list of fragments. The argument is its title. */
        LIST
    }

    static TabDescriptor of(TabContentSource source) {
        return source instanceof TabContentSource.UserSheet kept
                ? new TabDescriptor(Sort.SHEET, kept.sheet().toString())
                : new TabDescriptor(
                        Sort.CODE, ((TabContentSource.Code) source).fragment().toString());
    }

    /** Reads what {@link #toString} wrote. */
    static Optional<TabDescriptor> parse(String text) {
        return Stream.of(Sort.values())
                .filter(sort -> text.startsWith(sort + " "))
                .map(sort -> new TabDescriptor(sort, text.substring(sort.name().length() + 1)))
                .findFirst();
    }

    Optional<FragmentId> fragment() {
        return sort == Sort.SHEET || sort == Sort.CODE ? FragmentId.parse(argument) : Optional.empty();
    }

    TabContentSource source() {
        return fragment()
                .<TabContentSource>map(
                        id -> sort == Sort.SHEET ? new TabContentSource.UserSheet(id) : new TabContentSource.Code(id))
                .orElse(new TabContentSource.TemporaryList(SheetEntryList.EMPTY));
    }

    /** Whether what the tab showed still exists, so that it can be reopened. */
    boolean isValidIn(Snapshot snapshot) {
        return sort == Sort.QUERY
                || sort == Sort.REVIEW
                || fragment()
                        .flatMap(snapshot::find)
                        .filter(it -> it.plane().isPresent() && it.kind().is(Kind.SHEET) == (sort == Sort.SHEET))
                        .isPresent();
    }

    @Override
    public String toString() {
        return sort + " " + argument;
    }
}
