package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.event.KeyEvent;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** A popup list of suggestions below the caret. The editor keeps the focus and forwards its keys. */
public final class SuggestionPopup {
    private static final int ROWS = 10;

    private final EditorPopup popup = new EditorPopup(false);
    private final EditorPopup details = new EditorPopup(false);
    private final JList<PickListItem> list = new JList<>();
    private final SheetFonts fonts;
    private Font font;

    public SuggestionPopup(SheetFonts fonts) {
        this.fonts = fonts;
        font = fonts.code();
        list.setFocusable(false);
        list.setFixedCellHeight(fonts.lineHeight() + px(4));
        list.setCellRenderer((owner, choice, index, selected, focused) -> render(choice, selected));
        list.getAccessibleContext().setAccessibleName("Suggestions");
        Widgets.onPress(list, event -> SwingUtilities.invokeLater(this::take));
    }

    public boolean isShown() {
        return popup.isShown();
    }

    public void hide() {
        popup.hide();
        details.hide();
    }

    /** The index of the selected choice. */
    public int selected() {
        return list.getSelectedIndex();
    }

    public void onSelection(Runnable listener) {
        list.addListSelectionListener(event -> {
            details.hide();
            listener.run();
        });
    }

    /** Shows more about the selected choice, until another is selected. */
    public void showDetails(JComponent content) {
        details.showBeside(content, popup);
    }

    /** Shows the choices, or hides the popup if there are none. */
    public void show(List<PickListItem> choices, boolean areCode, JTextComponent editor, int offset) {
        if (choices.isEmpty()) {
            hide();
            return;
        }
        font = areCode ? fonts.code() : fonts.prose();
        int widest = choices.stream()
                .limit(3L * ROWS)
                .mapToInt(choice -> render(choice, false).getPreferredSize().width)
                .max()
                .orElse(0);
        list.setFixedCellWidth(Math.max(px(260), Math.min(px(640), widest)));
        list.setListData(choices.toArray(PickListItem[]::new));
        list.setVisibleRowCount(Math.min(ROWS, choices.size()));
        list.setSelectedIndex(0);
        list.setBackground(ThemeColor.PANEL.color());
        JScrollPane scroller = Widgets.scrolling(list);
        scroller.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
        popup.show(scroller, editor, offset, px(32));
        list.ensureIndexIsVisible(0);
    }

    /** Handles a key press. Returns whether the list used it. */
    public boolean press(KeyEvent key) {
        if (!isShown() || key.getModifiersEx() != 0) {
            return false;
        }
        int size = list.getModel().getSize();
        int index = list.getSelectedIndex();
        switch (key.getKeyCode()) {
            case KeyEvent.VK_DOWN -> select((index + 1) % size);
            case KeyEvent.VK_UP -> select((index + size - 1) % size);
            case KeyEvent.VK_PAGE_DOWN -> select(Math.min(size - 1, index + ROWS));
            case KeyEvent.VK_PAGE_UP -> select(Math.max(0, index - ROWS));
            case KeyEvent.VK_ENTER, KeyEvent.VK_TAB -> take();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void select(int index) {
        list.setSelectedIndex(index);
        list.ensureIndexIsVisible(index);
    }

    private void take() {
        PickListItem chosen = list.getSelectedValue();
        if (chosen != null && isShown()) {
            hide();
            chosen.action().run();
        }
    }

    private JComponent render(PickListItem choice, boolean selected) {
        var row = new JPanel(new BorderLayout(px(24), 0));
        row.setBackground((selected ? ThemeColor.SELECTION : ThemeColor.PANEL).color());
        row.setBorder(Widgets.padding(0, 8, 0, 10));
        JLabel name = Widgets.label(choice.text(), ThemeColor.TEXT);
        name.setFont(font);
        name.setIcon(choice.icon());
        name.setIconTextGap(px(7));
        JLabel detail = Widgets.label(choice.detail(), ThemeColor.MUTED);
        detail.setFont(fonts.label());
        row.add(name, BorderLayout.CENTER);
        row.add(detail, BorderLayout.EAST);
        row.getAccessibleContext().setAccessibleName((choice.text() + " " + choice.detail()).strip());
        return row;
    }
}
