package sheets.ui.editor.view;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.SheetRowComponent;

/**
 * The caret and the scroll position of a sheet, kept so that they can be restored.
 *
 * @param offset of the caret in its row
 * @param anchor a visible row, whose top is at {@code anchorY}
 */
public record SavedViewPosition(SheetRow.Key row, int offset, SheetRow.Key anchor, int anchorY) {
    /** Reads what {@link #toString} wrote. */
    public static Optional<SavedViewPosition> parse(String text) {
        try {
            long[] numbers =
                    Stream.of(text.split(" ", -1)).mapToLong(Long::parseLong).toArray();
            return Optional.of(numbers)
                    .filter(all -> all.length == 8)
                    .map(all -> new SavedViewPosition(keyAt(all, 0), (int) all[3], keyAt(all, 4), (int) all[7]));
        } catch (NumberFormatException damaged) {
            return Optional.empty();
        }
    }

    static Optional<SavedViewPosition> in(SheetRowsPanel column) {
        return column.current()
                .flatMap(panel -> column.visibleRows().stream()
                        .findFirst()
                        .map(top -> new SavedViewPosition(
                                panel.row().key(),
                                panel.editor().getCaretPosition() - panel.start(),
                                top.row().key(),
                                top.y())));
    }

    /** Restores the position, as far as the sheet still has its rows. {@code then} runs in any case. */
    void restore(SheetRowsPanel column, SheetModel model, BooleanSupplier wanted, Runnable then) {
        model.whenComplete(() -> {
            int index = model.listing().indexOf(row.entry());
            if (index < 0) {
                then.run();
                return;
            }
            model.whenLoaded(index, entry -> {
                if (!wanted.getAsBoolean()) {
                    then.run();
                    return;
                }
                List<SheetRow> rows = model.rowsOf(entry);
                SheetRow same = rows.stream()
                        .filter(it -> it.key().fragment().equals(row.fragment())
                                && it.key().place() == row.place())
                        .findFirst()
                        .orElse(rows.get(0));
                SheetRowComponent panel = column.enter(entry, same);
                int dot = panel.visibleOffset(panel.start() + offset, 1);
                panel.select(dot, dot);
                if (model.listing().indexOf(anchor.entry()) >= 0) {
                    column.viewport().pin(anchor, anchorY);
                    column.arrange();
                } else {
                    column.revealCaret(true);
                }
                then.run();
            });
        });
    }

    @Override
    public String toString() {
        return wordsOf(row) + " " + offset + " " + wordsOf(anchor) + " " + anchorY;
    }

    private static String wordsOf(SheetRow.Key key) {
        return key.entry().value() + " " + key.fragment().value() + " " + key.place();
    }

    private static SheetRow.Key keyAt(long[] numbers, int at) {
        return new SheetRow.Key(
                new FragmentId(numbers[at]), new FragmentId(numbers[at + 1]), (int) numbers[at + 2], null);
    }
}
