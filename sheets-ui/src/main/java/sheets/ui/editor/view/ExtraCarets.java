package sheets.ui.editor.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.swing.text.Caret;
import sheets.ui.editor.buffer.AnchoredCaret;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.RowSelection;

/** The carets of a sheet besides the main one. They may be in any of its entries, on screen or not. */
public final class ExtraCarets {
    /** Each key is handled once for every caret. */
    public static final int MOST = 1_000;

    /** One caret. Its {@code row} may be any row of the document that it is in. */
    public record ExtraCaret(SheetEntryViewModel entry, SheetRow row, OpenDocument document, TextCaret caret) {}

    private final SheetRowsPanel column;
    private final OpenFragments texts;
    private final List<ExtraCaret> carets = new ArrayList<>();

    ExtraCarets(SheetRowsPanel column, OpenFragments texts) {
        this.column = column;
        this.texts = texts;
    }

    /** In the order in which they were added. */
    public List<ExtraCaret> all() {
        return List.copyOf(carets);
    }

    public boolean isEmpty() {
        return carets.isEmpty();
    }

    /** Adds a caret to the document of a row, unless that is read-only. The offsets count from the row's start. */
    public void add(SheetEntryViewModel entry, SheetRow row, int mark, int dot) {
        if (!row.isFixed() && texts.newest(row.fragment()).isEditable() && carets.size() < MOST) {
            OpenDocument document = texts.acquire(row.lines().document());
            int start = document.buffer().lineStart(row.lines().first());
            carets.add(new ExtraCaret(
                    entry, row, document, new AnchoredCaret(document.buffer(), start + mark, start + dot)));
            column.repaint();
        }
    }

    /** Leaves a caret where the main one is, which is about to move on. */
    public void keepMain() {
        column.current().ifPresent(panel -> {
            Caret main = panel.editor().getCaret();
            add(panel.placed().entry(), panel.row(), main.getMark() - panel.start(), main.getDot() - panel.start());
        });
    }

    /** Moves the main caret to the one that was added last, and removes that. */
    public void dropMain() {
        if (!carets.isEmpty()) {
            ExtraCaret last = carets.get(carets.size() - 1);
            column.enter(last.entry(), last.row());
            column.select(last.caret().mark(), last.caret().dot());
            column.focusCaret();
            remove(last::equals);
        }
    }

    public void clear() {
        remove(any -> true);
    }

    /** Removes the carets that have run into another, and those whose entry has left the sheet or been folded. */
    public void dropOverlapping(SheetModel model) {

        Map<OpenDocument, List<TextCaret>> byDocument = new HashMap<>();
        remove(each -> {
            TextCaret caret = each.caret();
            List<TextCaret> others = byDocument.computeIfAbsent(each.document(), any -> new ArrayList<>());
            boolean meetsMain = column.current()
                    .filter(panel -> panel.buffer().equals(caret.buffer()))
                    .filter(panel -> meets(caret, panel))
                    .isPresent();
            boolean isGone = model.listing().indexOf(each.row().entry()) < 0
                    || model.rowsOf(each.entry()).stream().noneMatch(each.row()::sharesTextWith);
            boolean drops = isGone || meetsMain || others.stream().anyMatch(it -> meets(caret, it));
            if (!drops) {
                others.add(caret);
            }
            return drops;
        });
    }

    private static boolean meets(TextCaret one, TextCaret other) {
        int overlap = Math.min(Math.max(one.mark(), one.dot()), Math.max(other.mark(), other.dot()))
                - Math.max(one.selectionStart(), other.selectionStart());
        return overlap > 0 || (overlap == 0 && (one.mark() == one.dot() || other.mark() == other.dot()));
    }

    List<RowSelection> in(SheetRow row) {
        return carets.stream()
                .filter(each -> each.row().sharesTextWith(row))
                .map(each -> new RowSelection(each.caret().mark(), each.caret().dot(), false))
                .toList();
    }

    private void remove(Predicate<ExtraCaret> test) {
        List<ExtraCaret> dropped = carets.stream().filter(test).toList();
        if (!dropped.isEmpty()) {
            carets.removeAll(dropped);
            dropped.forEach(each -> texts.release(each.document()));
            column.repaint();
        }
    }
}
