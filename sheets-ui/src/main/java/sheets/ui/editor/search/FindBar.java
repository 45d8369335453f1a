package sheets.ui.editor.search;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javax.swing.Box;
import javax.swing.BoxLayout;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.SortingFocusTraversalPolicy;
import javax.swing.SwingUtilities;
import javax.swing.border.CompoundBorder;
import sheets.core.files.text.FindReplacePattern;
import sheets.ui.look.TextSearchToggles;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;

/** The find and replace bar, below the sheets. */
final class FindBar extends JPanel {
    private static final long serialVersionUID = 1L;

    /** The scope of a search. Find Next stays on the sheet, even when the scope is the project. */
    enum Scope {
        FRAGMENT,
        SELECTION,
        SHEET,
        PROJECT;

        @Override
        public String toString() {
            return "In the " + name().toLowerCase(Locale.ROOT);
        }
    }

    private final JTextField sought = field("Find");
    private final JTextField replacement = field("Replace with");
    private final TextSearchToggles toggles;
    private final JComboBox<Scope> scope = new JComboBox<>(Scope.values());
    private final JLabel outcome = Widgets.label("", ThemeColor.MUTED);
    private final JPanel replacing = row();

    /** @param changed runs when the search text or an option changes */
    FindBar(ActionRegistry actions, Font font, Runnable changed, Runnable close) {
        super(new GridLayout(0, 1, 0, px(4)));
        setBorder(new CompoundBorder(Widgets.rule(1, 0, 0, 0), Widgets.padding(6, 15, 6, 10)));
        List.of(sought, replacement).forEach(field -> field.setFont(font));
        toggles = new TextSearchToggles(List.of(sought, replacement), changed);
        sought.getDocument().addDocumentListener(Widgets.onEdit(() -> SwingUtilities.invokeLater(changed)));
        scope.setSelectedItem(Scope.SHEET);
        scope.getAccessibleContext().setAccessibleName("Scope");
        JPanel finding = row();
        fill(finding, sought, button("↑", "find-previous", actions), button("↓", "find-next", actions), outcome);
        fill(finding, Box.createHorizontalGlue(), scope, button("Find All", "find-all", actions));
        fill(finding, Widgets.button("×", close));
        fill(replacing, replacement, button("Replace", "replace-next", actions));
        fill(replacing, button("Replace All…", "replace-all", actions), Box.createHorizontalGlue());
        add(finding);
        setFocusCycleRoot(true);
        setFocusTraversalPolicy(new Order());
        Widgets.onKey(sought, "ENTER", () -> actions.runUnrecorded("find-next"));
        Widgets.onKey(sought, "shift ENTER", () -> actions.runUnrecorded("find-previous"));
        Widgets.onKey(replacement, "ENTER", () -> actions.runUnrecorded("replace-next"));
        List.of(sought, replacement, scope).forEach(part -> Widgets.onKey(part, "ESCAPE", close));
        setVisible(false);
    }

    void onScopeChanged(Runnable listener) {
        scope.addActionListener(event -> listener.run());
    }

    FindReplacePattern pattern() {
        return toggles.patternFor(sought.getText());
    }

    String replacement() {
        return replacement.getText();
    }

    Scope scope() {
        return scope.getItemAt(scope.getSelectedIndex());
    }

    boolean isReplacing() {
        return isVisible() && isAncestorOf(replacing);
    }

    boolean isBeingTypedIn() {
        return sought.isFocusOwner();
    }

    boolean hasTheFocus() {
        return sought.isFocusOwner() || replacement.isFocusOwner() || scope.isFocusOwner();
    }

    /** @param seed the initial search text, or empty to keep the previous one */
    void open(String seed, boolean replaces, Scope newScope) {
        remove(replacing);
        if (replaces) {
            add(replacing);
        }
        scope.setSelectedItem(newScope);
        setVisible(true);
        revalidate();
        // Focus before setting the text. Otherwise the search that it starts would keep the focus in the code.
        sought.requestFocusInWindow();
        if (!seed.isEmpty()) {
            sought.setText(pattern().regex() ? new FindReplacePattern(seed, true, false, false).source() : seed);
        }
        sought.selectAll();
        replacement.selectAll();
    }

    void tell(String text, boolean isTrouble) {
        outcome.setText(Widgets.plain(text));
        outcome.setToolTipText(isTrouble ? Widgets.plain(text) : null);
        outcome.setMinimumSize(new Dimension());
        Widgets.styled(outcome, "foreground: " + (isTrouble ? ThemeColor.ERROR : ThemeColor.MUTED).reference());
        sought.putClientProperty(FlatClientProperties.OUTLINE, isTrouble ? FlatClientProperties.OUTLINE_ERROR : null);
    }

    private static JTextField field(String name) {
        JTextField field = Widgets.undoableField();
        field.getAccessibleContext().setAccessibleName(name);
        field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, name);
        field.setPreferredSize(new Dimension(px(300), px(28)));
        field.setMaximumSize(field.getPreferredSize());
        field.setMinimumSize(new Dimension(px(220), px(28)));
        return field;
    }

    private static JButton button(String text, String command, ActionRegistry actions) {
        JButton button = Widgets.button(text, () -> actions.run(command));
        button.getAccessibleContext().setAccessibleName(command.replace('-', ' '));
        button.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseEntered(MouseEvent event) {
                button.setToolTipText(actions.tooltipOf(command));
            }
        });
        return button;
    }

    private static JPanel row() {
        var row = new JPanel();
        row.setLayout(new BoxLayout(row, BoxLayout.X_AXIS));
        return row;
    }

    private static void fill(JPanel row, Component... parts) {
        for (Component part : parts) {
            if (part instanceof JComboBox) {
                part.setMaximumSize(part.getPreferredSize());
            }
            row.add(part);
            row.add(Box.createHorizontalStrut(px(6)));
        }
    }

    /** Makes Tab go from one field straight to the other, skipping the buttons. */
    private final class Order extends SortingFocusTraversalPolicy {
        Order() {
            super(Comparator.comparingInt(
                    part -> List.of(sought, replacement, scope).indexOf(part)));
        }

        @Override
        protected boolean accept(Component part) {
            return List.of(sought, replacement, scope).contains(part) && super.accept(part);
        }
    }
}
