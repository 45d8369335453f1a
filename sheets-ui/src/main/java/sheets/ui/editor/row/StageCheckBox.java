package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.git.stage.UncommittedChange;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.look.StageIcon;
import sheets.ui.workbench.action.WindowCommandIds;

/**
 * A check box in the margin of an uncommitted change. One is beside the label, and if the change has several hunks, one
 * is beside each.
 *
 * @param bounds in the row's component
 * @param command what a click runs, once the caret is on that line
 */
public record StageCheckBox(Rectangle bounds, StageIcon icon, String command) {
    /** The box at a point of a row's component. */
    public static Optional<StageCheckBox> at(SheetRowComponent panel, Point point, RowMeasurer measurer) {
        return allOf(panel, measurer).stream()
                .filter(box -> box.bounds.contains(point))
                .findFirst();
    }

    static void paintAll(Graphics2D g, SheetRowComponent panel, RowMeasurer measurer) {
        for (StageCheckBox box : allOf(panel, measurer)) {
            box.icon.paintIcon(
                    null, g, box.bounds.x + px(4), box.bounds.y + (box.bounds.height - box.icon.getIconHeight()) / 2);
        }
    }

    private static List<StageCheckBox> allOf(SheetRowComponent panel, RowMeasurer measurer) {
        UncommittedChange change = panel.placed()
                .shown()
                .change()
                .map(BranchReviewChangeEntry::uncommitted)
                .orElse(null);
        if (change == null) {
            return List.of();
        }
        List<StageCheckBox> boxes = new ArrayList<>();
        int left = px(RowDecorationPainter.BAR_LEFT + 6);
        if (panel.placed().labelled()) {
            boxes.add(new StageCheckBox(
                    new Rectangle(left, 0, px(22), measurer.labelHeight()),
                    new StageIcon(change.state()),
                    WindowCommandIds.TOGGLE_STAGED));
        }
        InlineDiff diff = panel.row().diff();
        List<Integer> starts = diff == null || change.hunks().size() < 2 ? List.of() : diff.hunkStarts();
        for (int hunk = 0; hunk < Math.min(starts.size(), change.hunks().size()); hunk++) {
            int top = panel.placed().textTop()
                    + panel.codeLines().stripOf(panel.offsetOf(starts.get(hunk), 0))
                            * panel.host().lineHeight();
            boxes.add(new StageCheckBox(
                    new Rectangle(left, top, px(22), panel.host().lineHeight()),
                    new StageIcon(change.hunks().get(hunk)),
                    WindowCommandIds.TOGGLE_HUNK_STAGED));
        }
        return boxes;
    }
}
