package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import sheets.ui.background.TypeAheadBuffer;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.PickListItem;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** A list of choices below a text field, filtered as the user types. */
final class QuickPickList extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final int ROWS = 12;

    private final JTextField field;
    private final transient BiConsumer<String, Consumer<List<PickListItem>>> search;
    private final transient TypeAheadBuffer typeAhead;
    private final transient Consumer<Runnable> close;
    private final JList<PickListItem> list = new JList<>();
    private final JLabel nothing = Widgets.label("", ThemeColor.MUTED);
    private final JScrollPane scroller = Widgets.scrolling(list);
    private int asked;
    private int answered;
    /** Set while Enter waits for the answer to the typed text. */
    private transient TypeAheadBuffer.@Nullable Job choosing;

    QuickPickList(
            JTextField field,
            BiConsumer<String, Consumer<List<PickListItem>>> search,
            TypeAheadBuffer typeAhead,
            Consumer<Runnable> close) {
        super(new BorderLayout());
        this.field = field;
        this.search = search;
        this.typeAhead = typeAhead;
        this.close = close;
        list.setFocusable(false);
        list.getAccessibleContext().setAccessibleName("Choices");
        list.setFixedCellHeight(px(26));
        list.setFixedCellWidth(1);
        list.setVisibleRowCount(0);
        list.setCellRenderer(QuickPickList::render);
        Widgets.styled(
                list,
                "selectionInactiveBackground: " + ThemeColor.SELECTION.reference() + "; selectionInsets: 0,0,0,0");
        Widgets.onPress(list, event -> choose());
        nothing.setBorder(Widgets.padding(0, 8, 0, 0));
        add(scroller, BorderLayout.CENTER);
        add(nothing, BorderLayout.SOUTH);
        field.getDocument().addDocumentListener(Widgets.onEdit(this::ask));
        field.addActionListener(event -> choose());
        Widgets.onKey(field, "DOWN", () -> move(1));
        Widgets.onKey(field, "UP", () -> move(-1));
        Runnable pageDown = () -> move(Math.min(ROWS, list.getModel().getSize() - 1 - list.getSelectedIndex()));
        Widgets.onKey(field, "PAGE_DOWN", pageDown);
        Widgets.onKey(field, "PAGE_UP", () -> move(-Math.min(ROWS, list.getSelectedIndex())));
        ask();
    }

    private void ask() {
        int question = ++asked;
        search.accept(field.getText(), choices -> {
            if (question == asked) {
                answered = question;
                show(choices);
            }
        });
    }

    private void show(List<PickListItem> choices) {
        list.setListData(choices.toArray(PickListItem[]::new));
        list.setVisibleRowCount(Math.min(ROWS, choices.size()));
        list.setSelectedIndex(0);
        list.ensureIndexIsVisible(0);
        nothing.setText(field.getText().isBlank() ? "Type a few letters of its name." : "Nothing matches that name.");
        nothing.setVisible(choices.isEmpty());
        scroller.setVisible(!choices.isEmpty());
        revalidate();
        TypeAheadBuffer.Job waiting = choosing;
        if (waiting != null) {
            choosing = null;
            if (!waiting.isGivenUp()) {
                choose();
            }
            waiting.end();
        }
    }

    private void move(int step) {
        int size = list.getModel().getSize();
        if (size > 0) {
            list.setSelectedIndex(Math.floorMod(list.getSelectedIndex() + step, size));
            list.ensureIndexIsVisible(list.getSelectedIndex());
        }
    }

    /** Picks the selected choice. If the search for the typed text is still running, waits for its best match. */
    private void choose() {
        if (answered == asked) {
            if (list.getSelectedValue() != null && isShowing()) {
                close.accept(list.getSelectedValue().action());
            }
        } else if (choosing == null) {
            choosing = typeAhead.beginOpening();
        }
    }

    private static Component render(
            JList<? extends PickListItem> list, PickListItem choice, int index, boolean selected, boolean focused) {
        var name = new JLabel(Widgets.plain(choice.text()), choice.icon(), JLabel.LEADING);
        return ListCellRenderers.of(list, selected, name, choice.detail(), ThemeColor.MUTED);
    }
}
