package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Dimension;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** A few questions on one card. Adding one returns the way to read its answer. The first has the focus. */
public final class PromptForm {
    private final JPanel panel = new JPanel(new GridBagLayout());
    private final List<JComponent> inputs = new ArrayList<>();
    private final List<JTextField> required = new ArrayList<>();

    /** A line of text, which will not be blank. */
    public Supplier<String> required(String question, String suggestion) {
        JTextField field = addField(question);
        field.setText(suggestion);
        field.selectAll();
        required.add(field);
        return () -> field.getText().strip();
    }

    /** A line of text to go on from, which may be emptied. */
    public Supplier<String> amend(String question, String text) {
        JTextField field = addField(question);
        field.setText(text);
        // Or the first key would replace all of it.
        field.putClientProperty(
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY, FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY_NEVER);
        // The text may start with indentation.
        return () -> field.getText().stripTrailing();
    }

    public Supplier<String> optional(String question) {
        JTextField field = addField(question);
        field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "optional");
        return () -> field.getText().strip();
    }

    public void hint(String text) {
        addRow(Widgets.label(text, ThemeColor.MUTED), 6);
    }

    public BooleanSupplier option(String text, char mnemonic, boolean chosen) {
        var box = new JCheckBox(Widgets.plain(text), chosen);
        box.setMnemonic(mnemonic);
        addRow(box, 10);
        inputs.add(box);
        return box::isSelected;
    }

    /** Any number of these items, of which there is at least one. The arrow keys go among them, and Space ticks one. */
    public Supplier<List<String>> several(String question, List<String> items, List<String> chosen) {
        var column = new JPanel(new GridLayout(0, 1));
        List<JCheckBox> boxes = new ArrayList<>();
        addRow(Widgets.label(question, ThemeColor.TEXT), inputs.isEmpty() ? 0 : 12);
        for (String item : items) {
            var box = new JCheckBox(Widgets.plain(item), chosen.contains(item));
            for (int step : new int[] {-1, 1}) {
                int neighbour = Math.floorMod(boxes.size() + step, items.size());
                Widgets.onKey(box, step < 0 ? "UP" : "DOWN", () -> {
                    boxes.get(neighbour).requestFocusInWindow();
                    column.scrollRectToVisible(boxes.get(neighbour).getBounds());
                });
            }
            boxes.add(box);
            column.add(box);
        }
        inputs.addAll(boxes);
        JScrollPane scroller = Widgets.scrolling(column);
        scroller.setPreferredSize(new Dimension(0, Math.min(px(360), column.getPreferredSize().height + px(4))));
        scroller.setMinimumSize(scroller.getPreferredSize());
        addRow(scroller, 6);
        return () -> IntStream.range(0, items.size())
                .filter(index -> boxes.get(index).isSelected())
                .mapToObj(items::get)
                .toList();
    }

    JComponent component() {
        return panel;
    }

    JComponent first() {
        return inputs.get(0);
    }

    void onEnter(Runnable submit) {
        inputs.forEach(input -> Widgets.onKey(input, "ENTER", submit));
    }

    /** Goes to the first required answer that is missing, if there is one. */
    void whenComplete(Runnable then) {
        required.stream()
                .filter(field -> field.getText().isBlank())
                .findFirst()
                .ifPresentOrElse(JTextField::requestFocusInWindow, then);
    }

    static JTextField field(String name) {
        var field = new JTextField();
        field.setMargin(Widgets.insets(5, 8, 5, 8));
        field.getAccessibleContext().setAccessibleName(name);
        return field;
    }

    private JTextField addField(String question) {
        JTextField field = field(question);
        addRow(Widgets.label(question, ThemeColor.TEXT), inputs.isEmpty() ? 0 : 12);
        addRow(field, 6);
        inputs.add(field);
        return field;
    }

    private void addRow(JComponent row, int gapAbove) {
        panel.add(row, Widgets.stacked(gapAbove, 0));
    }
}
