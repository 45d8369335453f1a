package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;

/** Renders the rows of lists. */
public final class ListCellRenderers {
    private ListCellRenderers() {}

    /** An empty row. A selected one is fainter while its list does not have the focus. */
    public static JPanel blank(JList<?> list, boolean selected) {
        var row = new JPanel(new BorderLayout(px(12), 0));
        boolean isInUse = list.isFocusOwner() || !list.isFocusable();
        row.setBackground((!selected ? ThemeColor.PANEL : isInUse ? ThemeColor.SELECTION : ThemeColor.BADGE).color());
        row.setBorder(Widgets.padding(0, 10, 0, 10));
        return row;
    }

    public static JPanel of(JList<?> list, boolean selected, String text, String detail, ThemeColor detailInk) {
        return of(list, selected, Widgets.label(text, ThemeColor.TEXT), detail, detailInk);
    }

    /** A row with a text on the left and a detail on the right. If they do not fit, the longer one is truncated. */
    public static JPanel of(JList<?> list, boolean selected, JLabel text, String detail, ThemeColor detailInk) {
        JPanel row = blank(list, selected);
        text.setIconTextGap(px(6));
        JLabel right = Widgets.label(detail.replace('\n', ' '), detailInk);
        right.setHorizontalAlignment(JLabel.TRAILING);
        boolean textYields = text.getText().length() > detail.length();
        row.add(text, textYields ? BorderLayout.CENTER : BorderLayout.WEST);
        row.add(right, textYields ? BorderLayout.EAST : BorderLayout.CENTER);
        row.getAccessibleContext().setAccessibleName((text.getText() + " " + detail).strip());
        return row;
    }
}
