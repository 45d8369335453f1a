package sheets.ui.editor.search;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.SwingUtilities;
import sheets.core.model.TextRange;
import sheets.core.text.LineIndex;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;

/**
 * Selects the next place where a tab's query matches, and wraps around once.
 *
 * @param direction 1 for the next hit, and -1 for the previous one
 * @param then is told whether a hit was found
 */
record HitStepper(SheetView view, OpenFragments texts, int direction, Consumer<SheetTextFinder.Outcome> then) {
    void step() {
        view.model().whenComplete(() -> {
            Optional<SheetCaret> cursor = view.cursor();
            int start = cursor.map(SheetCaret::index)
                    .orElse(direction > 0 ? 0 : view.listing().size() - 1);
            tryEntry(start, 0, cursor.map(this::isBeyond).orElse(any -> true));
        });
    }

    private Predicate<TextRange> isBeyond(SheetCaret cursor) {
        if (cursor.row().isFixed() || cursor.row().nested() != null) {
            return any -> (direction > 0) == (cursor.row().nested() == null);
        }
        int caret = cursor.buffer().toFull(cursor.editor().getSelectionStart());
        boolean hasSelection = cursor.editor().getSelectedText() != null;
        return hit -> direction < 0
                ? hit.start() < caret
                : hit.start() > caret || (hit.start() == caret && hit.end() > caret && !hasSelection);
    }

    private void tryEntry(int start, int step, Predicate<TextRange> willDo) {
        int size = view.listing().size();
        if (size == 0 || step > size) {
            then.accept(SheetTextFinder.Outcome.NONE);
            return;
        }
        int index = Math.floorMod(start + direction * step, size);
        view.model()
                .whenLoaded(
                        index,
                        entry -> view.model().hits().whenKnown(entry, hits -> {
                            Optional<TextRange> hit = hits.stream()
                                    .filter(willDo)
                                    .reduce((first, later) -> direction > 0 ? first : later);
                            if (hit.isPresent()) {
                                select(entry, hit.get());
                                then.accept(
                                        index == start + direction * step
                                                ? SheetTextFinder.Outcome.FOUND
                                                : SheetTextFinder.Outcome.WRAPPED);
                            } else if (step % 100 == 99) {
                                // Keeps the stack short through a long run of entries that have no hit.
                                SwingUtilities.invokeLater(() -> tryEntry(start, step + 1, any -> true));
                            } else {
                                tryEntry(start, step + 1, any -> true);
                            }
                        }));
    }

    private void select(SheetEntryViewModel entry, TextRange hit) {
        var lines = new LineIndex(texts.textOf(entry.fragment()).text());
        int line = lines.lineAt(hit.start()) - 1;
        view.model().fullRowsOf(entry).stream()
                .filter(row -> row.nested() == null && row.lines().contains(line))
                .findFirst()
                .ifPresent(row -> {
                    int origin = lines.start(row.lines().first());
                    view.select(entry, row, hit.start() - origin, hit.end() - origin);
                    view.takeFocus();
                });
    }
}
