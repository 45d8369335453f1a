package sheets.ui.look;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.awt.RenderingHints;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.ComponentListener;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractAction;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.border.Border;
import javax.swing.border.CompoundBorder;
import javax.swing.border.EmptyBorder;
import javax.swing.border.MatteBorder;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import javax.swing.undo.UndoManager;
import org.jspecify.annotations.Nullable;

/** Creates small Swing components in the window's style, and attaches listeners. */
public final class Widgets {
    private Widgets() {}

    /** Scales a length for the display. */
    public static int px(int length) {
        return UIScale.scale(length);
    }

    /** Stops Swing from reading text as HTML, by prefixing an invisible character. */
    public static String plain(String text) {
        return text.startsWith("<") ? "\u200B" + text : text;
    }

    public static String shortened(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    public static <T extends JComponent> T styled(T component, String style) {
        component.putClientProperty(FlatClientProperties.STYLE, style);
        return component;
    }

    public static JLabel label(String text, ThemeColor ink) {
        return styled(new JLabel(plain(text)), "foreground: " + ink.reference());
    }

    public static JPanel panel(@Nullable LayoutManager layout, ThemeColor background) {
        return styled(new JPanel(layout), "background: " + background.reference());
    }

    /** Creates read-only, wrapped text. */
    public static JTextArea paragraph(String text, ThemeColor ink) {
        var area = new JTextArea(text);
        area.setEditable(false);
        area.setFocusable(false);
        area.setOpaque(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setBorder(padding(0, 0, 0, 0));
        return styled(area, "foreground: " + ink.reference());
    }

    /** Creates a field with an undo history, which {@link #undoManagerOf} returns. */
    public static JTextField undoableField() {
        return undoable(new JTextField());
    }

    public static <T extends JTextComponent> T undoable(T field) {
        var typing = new UndoManager();
        field.getDocument().addUndoableEditListener(typing);
        field.putClientProperty(UndoManager.class, typing);
        return field;
    }

    public static Optional<UndoManager> undoManagerOf(JComponent field) {
        return Optional.ofNullable((UndoManager) field.getClientProperty(UndoManager.class));
    }

    /** Creates a button that does not take the focus. */
    public static JButton button(String text, Runnable action) {
        var button = new JButton(plain(text));
        button.setFocusable(false);
        button.addActionListener(event -> action.run());
        return button;
    }

    public static <T> JList<T> listWithEmptyHint(String hint) {
        JTextArea text = paragraph(hint, ThemeColor.MUTED);
        text.setBorder(padding(10, 14, 0, 14));
        var list = new JList<T>() {
            @Override
            public void doLayout() {
                text.setVisible(getModel().getSize() == 0);
                text.setSize(getSize());
            }
        };
        text.setEnabled(false);
        list.add(styled(text, "disabledTextColor: " + ThemeColor.MUTED.reference()));
        return list;
    }

    /** Gives a list rows of one size, of which one at a time can be selected. */
    public static void setUpList(JList<?> list, String name, int rowWidth, int rowHeight) {
        list.setFixedCellWidth(px(rowWidth));
        list.setFixedCellHeight(px(rowHeight));
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.getAccessibleContext().setAccessibleName(name);
    }

    /** The constraints that stack the components of a {@link GridBagLayout} at its full width. */
    public static GridBagConstraints stacked(int gapAbove, int gapBelow) {
        var cell = new GridBagConstraints();
        cell.gridx = 0;
        cell.weightx = 1;
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.insets = insets(gapAbove, 0, gapBelow, 0);
        return cell;
    }

    /** A timer that runs an action once, each time that it is restarted. */
    public static Timer delayed(int millis, Runnable action) {
        var timer = new Timer(millis, event -> action.run());
        timer.setRepeats(false);
        return timer;
    }

    public static void onDoubleClick(JComponent component, Runnable action) {
        onPress(component, event -> {
            if (event.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(event)) {
                action.run();
            }
        });
    }

    public static JScrollPane scrolling(JComponent content) {
        var pane = new JScrollPane(content);
        pane.setBorder(padding(0, 0, 0, 0));
        return pane;
    }

    /** A scroll pane with hairlines all round. */
    public static JScrollPane framed(JComponent content) {
        var pane = new JScrollPane(content);
        pane.setBorder(rule(1, 1, 1, 1));
        return pane;
    }

    public static JPanel titled(JLabel title, JComponent content) {
        var panel = new JPanel(new BorderLayout(0, px(4)));
        panel.add(title, BorderLayout.NORTH);
        panel.add(content, BorderLayout.CENTER);
        return panel;
    }

    public static JPanel buttonRow() {
        return new JPanel(new FlowLayout(FlowLayout.RIGHT, px(6), 0));
    }

    public static Insets insets(int top, int left, int bottom, int right) {
        return new Insets(px(top), px(left), px(bottom), px(right));
    }

    public static Border padding(int top, int left, int bottom, int right) {
        return new EmptyBorder(insets(top, left, bottom, right));
    }

    /** Padding, with a hairline below it. */
    public static Border ruleBelow(int top, int left, int bottom, int right) {
        return new CompoundBorder(rule(0, 0, 1, 0), padding(top, left, bottom, right));
    }

    /** Hairlines on the sides that are given as 1. */
    public static Border rule(int top, int left, int bottom, int right) {
        return new MatteBorder(top, left, bottom, right, Color.GRAY) {
            @Override
            public void paintBorder(Component owner, Graphics g, int x, int y, int width, int height) {
                color = ThemeColor.RULE.color();
                super.paintBorder(owner, g, x, y, width, height);
            }
        };
    }

    /** Returns an antialiased copy of the graphics, which the caller must dispose of. */
    public static Graphics2D smooth(Graphics graphics) {
        var g = (Graphics2D) graphics.create();
        FlatUIUtils.setRenderingHints(g);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        return g;
    }

    public static void onKey(JComponent component, String stroke, Runnable action) {
        component.getInputMap().put(KeyStroke.getKeyStroke(stroke), stroke);
        component.getActionMap().put(stroke, new AbstractAction() {
            @Override
            public void actionPerformed(ActionEvent event) {
                action.run();
            }
        });
    }

    public static void onPress(JComponent component, Consumer<MouseEvent> action) {
        component.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                action.accept(event);
            }
        });
    }

    public static void onFocusGained(JComponent component, Runnable action) {
        component.addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                action.run();
            }
        });
    }

    public static void onFocusLost(JComponent component, Consumer<FocusEvent> action) {
        component.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                action.accept(event);
            }
        });
    }

    public static ComponentListener onResize(Runnable action) {
        return new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                action.run();
            }
        };
    }

    /** Shows a context menu on the platform's popup gesture. {@code select} runs first, to select the clicked item. */
    public static void onPopup(JComponent component, Consumer<MouseEvent> select, Supplier<JPopupMenu> menu) {
        component.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                if (event.isPopupTrigger()) {
                    select.accept(event);
                    // The menu depends on the focus, so wait for the focus change that selecting requested.
                    SwingUtilities.invokeLater(() -> {
                        if (component.isShowing()) {
                            menu.get().show(component, event.getX(), event.getY());
                        }
                    });
                }
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                mousePressed(event);
            }
        });
    }

    /** Returns a listener that runs an action after each insertion or removal. */
    public static DocumentListener onEdit(Runnable action) {
        return onEachEdit(event -> action.run());
    }

    public static DocumentListener onEachEdit(Consumer<DocumentEvent> action) {
        return new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                action.accept(event);
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                action.accept(event);
            }

            @Override
            public void changedUpdate(DocumentEvent event) {}
        };
    }

    public static void onClosing(Window window, Runnable action) {
        window.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                action.run();
            }
        });
    }

    /** Runs an action once, when the window next gains the focus. */
    public static void onNextFocus(Window window, Runnable action) {
        window.addWindowFocusListener(new WindowAdapter() {
            @Override
            public void windowGainedFocus(WindowEvent event) {
                window.removeWindowFocusListener(this);
                action.run();
            }
        });
    }

    public static void onKeys(JComponent component, Consumer<KeyEvent> pressed, Consumer<KeyEvent> typed) {
        component.addKeyListener(new KeyAdapter() {
            @Override
            public void keyPressed(KeyEvent key) {
                pressed.accept(key);
            }

            @Override
            public void keyTyped(KeyEvent key) {
                typed.accept(key);
            }
        });
    }
}
