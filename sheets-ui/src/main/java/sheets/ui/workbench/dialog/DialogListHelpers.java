package sheets.ui.workbench.dialog;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Helpers for the lists in dialogs. */
final class DialogListHelpers {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM, HH:mm:ss", Locale.ENGLISH);

    private DialogListHelpers() {}

    /** Renders a row with a text on the left and a detail on the right. */
    static JComponent of(JList<?> list, boolean selected, String text, String detail, ThemeColor detailInk) {
        var row = new JPanel(new BorderLayout(px(12), 0));
        row.setBackground(
                (!selected ? ThemeColor.PANEL : list.isFocusOwner() ? ThemeColor.SELECTION : ThemeColor.BADGE).color());
        row.setBorder(Widgets.padding(0, 10, 0, 10));
        JLabel right = Widgets.label(detail, detailInk);
        right.setHorizontalAlignment(JLabel.TRAILING);
        boolean textYields = text.length() > detail.length();
        row.add(Widgets.label(text, ThemeColor.TEXT), textYields ? BorderLayout.CENTER : BorderLayout.WEST);
        row.add(right, textYields ? BorderLayout.EAST : BorderLayout.CENTER);
        row.getAccessibleContext().setAccessibleName((text + " " + detail).strip());
        return row;
    }

    static JScrollPane framed(JComponent content) {
        JScrollPane scroller = Widgets.scrolling(content);
        scroller.setBorder(Widgets.rule(1, 1, 1, 1));
        return scroller;
    }

    static String timeOf(Instant time) {
        return TIME.format(time.atZone(ZoneId.systemDefault()));
    }

    /** Makes a typed letter select the next row that starts with it. */
    static <T> void findByLetters(JList<T> list, Function<T, String> text) {
        list.addKeyListener(new KeyAdapter() {
            @Override
            public void keyTyped(KeyEvent key) {
                int size = list.getModel().getSize();
                IntStream.rangeClosed(1, size)
                        .map(step -> (list.getSelectedIndex() + step) % size)
                        .filter(index ->
                                text.apply(list.getModel().getElementAt(index)).indexOf(key.getKeyChar()) == 0)
                        .findFirst()
                        .ifPresent(
                                index -> list.setSelectedValue(list.getModel().getElementAt(index), true));
            }
        });
    }
}
