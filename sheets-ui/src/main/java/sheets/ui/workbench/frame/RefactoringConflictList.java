package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import sheets.core.command.Conflict;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The conflicts of a refactoring, each with its place. Enter or a double click opens one. */
final class RefactoringConflictList {
    private static final int TALLEST = 180;

    private final JList<Conflict> list;
    private final JScrollPane scroller;
    private final Consumer<Conflict> open;

    /** @param width the width to wrap rows at until the list is laid out */
    RefactoringConflictList(List<Conflict> conflicts, int width, Consumer<Conflict> open) {
        this.open = open;
        list = new JList<>(conflicts.toArray(Conflict[]::new)) {
            @Override
            public boolean getScrollableTracksViewportWidth() {
                return true;
            }

            @Override
            public Dimension getPreferredScrollableViewportSize() {
                return new Dimension(px(width), Math.min(px(TALLEST), getPreferredSize().height));
            }
        };
        list.setCellRenderer((owner, conflict, index, isChosen, hasFocus) -> row(conflict, isChosen, width));
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setSelectedIndex(0);
        list.getAccessibleContext().setAccessibleName("Conflicts");
        Widgets.onKey(list, "ENTER", this::openChosen);
        Widgets.onDoubleClick(list, this::openChosen);
        scroller = Widgets.framed(list);
    }

    JComponent component() {
        return scroller;
    }

    JComponent focus() {
        return list;
    }

    void openChosen() {
        open.accept(list.getModel().getElementAt(Math.max(0, list.getSelectedIndex())));
    }

    private JComponent row(Conflict conflict, boolean isChosen, int width) {
        JTextArea message = Widgets.paragraph(conflict.message(), ThemeColor.TEXT);
        // Set the width first, because a wrapping text area computes its height from it.
        message.setSize((list.getWidth() > 0 ? list.getWidth() : px(width)) - px(20), Short.MAX_VALUE);
        JPanel row = Widgets.panel(new BorderLayout(), isChosen ? ThemeColor.SELECTION : ThemeColor.PAPER);
        row.setBorder(Widgets.padding(4, 10, 5, 10));
        row.add(Widgets.label(conflict.file() + ":" + conflict.line(), ThemeColor.ERROR), BorderLayout.NORTH);
        row.add(message, BorderLayout.CENTER);
        row.getAccessibleContext().setAccessibleName(conflict.toString());
        return row;
    }
}
