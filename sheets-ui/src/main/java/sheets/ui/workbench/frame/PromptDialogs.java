package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.Window;
import java.awt.event.ComponentListener;
import java.awt.event.MouseEvent;
import java.awt.geom.RoundRectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JLayeredPane;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.RootPaneContainer;
import org.jspecify.annotations.Nullable;
import sheets.service.names.FuzzyMatcher;
import sheets.ui.background.TypeAheadBuffer;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.PickListItem;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.look.WindowOnScreenPositioner;

/** Shows one prompt or dialog at a time, as a card over the window. Escape or a click outside it cancels. */
public final class PromptDialogs {
    private static final int WIDTH = 620;
    static final int REPORT_WIDTH = 940;
    private static final int COMPARISON_WIDTH = 1280;

    /** One side of a comparison. */
    record Pane(String title, JTextArea text) {}

    private final JFrame frame;
    /** The window in use, which shows small cards. Large cards always use the frame. */
    private final Supplier<Window> window;

    private final ComponentListener fitter = Widgets.onResize(this::fit);
    private final TypeAheadBuffer typeAhead;
    private final ReadOnlyEditors readers;
    private final Runnable refocus;
    private final List<Window> putAside = new ArrayList<>();
    private @Nullable JPanel overlay;
    private @Nullable Component focusBefore;

    /** @param refocus runs when a card closes and the previous focus owner is gone */
    public PromptDialogs(MainFrame mainFrame, ReadOnlyEditors readers, Runnable refocus) {
        frame = mainFrame.frame();
        window = mainFrame::windowInUse;
        typeAhead = mainFrame.typeAhead();
        this.readers = readers;
        this.refocus = refocus;
    }

    /**
     * Shows a dialog with custom content.
     *
     * @param size the maximum size, unscaled
     * @param buttons each closes the dialog before its action runs
     */
    public void dialog(
            String title, JComponent content, Dimension size, List<LabeledAction> buttons, JComponent focus) {
        content.setPreferredSize(new Dimension(
                0, Math.min(px(size.height), frame.getLayeredPane().getHeight() - px(170))));
        report(title, content, size.width, buttons, focus);
    }

    /** Asks for a line of text, which will not be blank. */
    public void ask(String question, String suggestion, Consumer<String> then) {
        var form = new PromptForm();
        Supplier<String> text = form.required(question, suggestion);
        fillIn(form, () -> then.accept(text.get()));
    }

    /** Shows a form. Enter runs {@code then}, once every required field is filled in. */
    public void fillIn(PromptForm form, Runnable then) {
        Runnable submit = () -> form.whenComplete(() -> closeThen(then));
        form.onEnter(submit);
        var buttons = Widgets.buttonRow();
        buttons.add(Widgets.button("Cancel", () -> closeThen(() -> {})));
        buttons.add(Widgets.button("OK", submit));
        var card = new Card(WIDTH, form.component());
        card.add(buttons, BorderLayout.SOUTH);
        show(card, form.first());
    }

    public void report(String title, String text) {
        report(title, readers.of("", text), List.of());
    }

    /** Shows a read-only text with action buttons. */
    public void report(String title, JTextArea text, List<LabeledAction> offers) {
        report(title, framed(text), REPORT_WIDTH, offers, text);
    }

    /** Previews a change. Enter applies it. */
    public void preview(String title, JTextArea text, Runnable apply) {
        Widgets.onKey(text, "ENTER", () -> closeThen(apply));
        report(title, text, List.of(new LabeledAction("Apply", apply)));
    }

    /** Previews a change below a list of its conflicts. The list has the focus, and Enter does not apply the change. */
    void previewWith(String title, JComponent reasons, JComponent focus, JTextArea text, List<LabeledAction> offers) {
        var both = new JPanel(new BorderLayout(0, px(8)));
        both.add(reasons, BorderLayout.NORTH);
        both.add(framed(text), BorderLayout.CENTER);
        both.setPreferredSize(new Dimension(0, Math.min(roomForText(), both.getPreferredSize().height)));
        report(title, both, REPORT_WIDTH, offers, focus);
    }

    /** Like {@link #report}, for two texts side by side. */
    void compare(String title, Pane left, Pane right, List<LabeledAction> offers) {
        var both = new JPanel(new GridLayout(1, 2, px(10), 0));
        for (Pane pane : List.of(left, right)) {
            both.add(Widgets.titled(Widgets.label(pane.title(), ThemeColor.MUTED), framed(pane.text())));
        }
        report(title, both, COMPARISON_WIDTH, offers, right.text());
    }

    private void report(String title, JComponent content, int width, List<LabeledAction> offers, JComponent focus) {
        var buttons = Widgets.buttonRow();
        offers.forEach(offer -> buttons.add(button(offer.title(), offer.action())));
        buttons.add(button("Close", () -> {}));
        var card = new Card(width, content);
        card.add(Widgets.styled(new JLabel(Widgets.plain(title)), "font: $semibold.font"), BorderLayout.NORTH);
        card.getAccessibleContext().setAccessibleName(title);
        card.add(buttons, BorderLayout.SOUTH);
        show(card, focus);
    }

    private JScrollPane framed(JTextArea text) {
        JScrollPane scroller = Widgets.framed(text);
        scroller.setPreferredSize(new Dimension(0, Math.min(roomForText(), text.getPreferredSize().height + px(16))));
        return scroller;
    }

    /** The height left for text, after a card's title and buttons. */
    private int roomForText() {
        return frame.getLayeredPane().getHeight() - px(200);
    }

    /**
     * Shows a file chooser.
     *
     * @param name the suggested name of a file to write, or empty to choose a file to read
     */
    public void chooseFile(String title, Path folder, String name, Consumer<Path> then) {
        boolean toWrite = !name.isEmpty();
        var chooser = new JFileChooser(folder.toFile());
        chooser.setDialogTitle(title);
        if (toWrite) {
            chooser.setSelectedFile(folder.resolve(name).toFile());
        }
        if ((toWrite ? chooser.showSaveDialog(window.get()) : chooser.showOpenDialog(window.get()))
                == JFileChooser.APPROVE_OPTION) {
            then.accept(chooser.getSelectedFile().toPath());
        }
    }

    /** Asks for confirmation. The focus starts on Cancel, so that a stray key confirms nothing. */
    public void confirm(String question, String verb, Runnable then) {
        JButton cancel = button("Cancel", () -> {});
        var buttons = Widgets.buttonRow();
        buttons.setOpaque(false);
        buttons.add(cancel);
        buttons.add(Widgets.styled(button(verb, then), "foreground: " + ThemeColor.ERROR.reference()));
        JTextArea text = Widgets.paragraph(question, ThemeColor.TEXT);
        text.setSize(px(540), Short.MAX_VALUE);
        show(text, buttons, cancel);
    }

    /**
     * Offers a list that narrows as the user types.
     *
     * @param search is given what has been typed, and must answer, now or later
     */
    public void pick(String hint, BiConsumer<String, Consumer<List<PickListItem>>> search) {
        JTextField field = PromptForm.field(hint);
        field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, hint);
        show(field, new QuickPickList(field, search, typeAhead, this::closeThen), field);
    }

    /** Offers the choices whose text or detail contains what is typed, or else those that its letters abbreviate. */
    public void pickFrom(String hint, Stream<PickListItem> choices) {
        pickFrom(hint, choices.toList(), it -> it.text() + " " + it.detail(), it -> it);
    }

    /** Like {@link #pickFrom(String, Stream)}, where {@code searched} gives the text to look in. */
    public <T> void pickFrom(String hint, List<T> all, Function<T, String> searched, Function<T, PickListItem> item) {
        pick(hint, (typed, answer) -> {
            String sought = typed.strip().toLowerCase(Locale.ROOT);
            List<PickListItem> found = all.stream()
                    .filter(it -> searched.apply(it).toLowerCase(Locale.ROOT).contains(sought))
                    .map(item)
                    .sorted(Comparator.comparing(
                            it -> !it.text().toLowerCase(Locale.ROOT).contains(sought)))
                    .toList();
            Stream<PickListItem> abbreviated =
                    all.stream().map(item).filter(it -> FuzzyMatcher.score(sought, it.text()) > 0);
            answer.accept(found.isEmpty() ? abbreviated.toList() : found);
        });
    }

    public void cancel() {
        if (overlay != null) {
            closeThen(() -> {});
        }
    }

    public boolean isOpen() {
        return overlay != null && overlay.isShowing();
    }

    private void show(JComponent top, JComponent bottom, JComponent focus) {
        var card = new Card(WIDTH, bottom);
        card.add(top, BorderLayout.NORTH);
        show(card, focus);
    }

    private void show(Card card, JComponent focus) {
        if (overlay == null) {
            // If another card has just closed, the focus has not returned yet, so keep the earlier owner.
            Component owner = window.get().getMostRecentFocusOwner();
            focusBefore = owner != null && owner.isShowing() && !(owner instanceof JRootPane) ? owner : focusBefore;
        } else {
            remove(overlay);
        }

        var cover = new JPanel(new FlowLayout(FlowLayout.CENTER, 0, card.widest > WIDTH ? px(36) : 0)) {
            @Override
            protected void paintComponent(Graphics g) {
                g.setColor(new Color(0, 0, 0, card.widest > WIDTH ? 50 : 0));
                g.fillRect(0, 0, getWidth(), getHeight());
            }
        };
        cover.setOpaque(false);
        cover.setFocusCycleRoot(true);
        cover.add(card);
        Widgets.onPress(card, MouseEvent::consume);
        Widgets.onPress(cover, event -> closeThen(() -> {}));
        cover.registerKeyboardAction(
                event -> closeThen(() -> {}),
                KeyStroke.getKeyStroke("ESCAPE"),
                JComponent.WHEN_ANCESTOR_OF_FOCUSED_COMPONENT);
        overlay = cover;
        JLayeredPane layers =
                card.widest > WIDTH ? frame.getLayeredPane() : ((RootPaneContainer) window.get()).getLayeredPane();
        if (card.widest > WIDTH) {
            // A floating window always lies over the frame, and so would hide the card.
            Stream.of(frame.getOwnedWindows())
                    .filter(other -> other instanceof JDialog
                            && other.isShowing()
                            && other.getBounds().intersects(frame.getBounds()))
                    .forEach(putAside::add);
        }
        layers.addComponentListener(fitter);
        layers.add(cover, JLayeredPane.MODAL_LAYER, 0);
        fit();
        focus.requestFocusInWindow();
        if (!window.get().isAncestorOf(cover)) {
            WindowOnScreenPositioner.giveFocusTo(focus);
        }
        // Hide them only after the frame has requested the focus, or the focus would be lost.
        putAside.forEach(other -> other.setVisible(false));
    }

    private void fit() {
        if (overlay != null) {
            overlay.setSize(overlay.getParent().getSize());
            overlay.validate();
        }
    }

    private void remove(JPanel cover) {
        Container layers = cover.getParent();
        layers.removeComponentListener(fitter);
        layers.remove(cover);
        layers.repaint();
    }

    /** Closes the card that is open, and then runs an action. */
    public void closeThen(Runnable action) {
        for (Window other : putAside) {
            other.setAutoRequestFocus(other.isAncestorOf(focusBefore));
            other.setVisible(other.isDisplayable());
            other.setAutoRequestFocus(true);
        }
        putAside.clear();
        if (focusBefore != null && focusBefore.isShowing()) {
            focusBefore.requestFocusInWindow();
            if (!window.get().isAncestorOf(focusBefore)) {
                WindowOnScreenPositioner.giveFocusTo(focusBefore);
            }
        } else {
            refocus.run();
        }
        if (overlay != null) {
            remove(overlay);
            overlay = null;
            action.run();
        }
    }

    private JButton button(String text, Runnable action) {
        JButton button = Widgets.button(text, () -> closeThen(action));
        button.setFocusable(true);
        Widgets.onKey(button, "ENTER", () -> closeThen(action));
        Widgets.onKey(button, "LEFT", button::transferFocus);
        Widgets.onKey(button, "RIGHT", button::transferFocus);
        return button;
    }

    private static final class Card extends JPanel {
        private static final long serialVersionUID = 1L;
        private static final int SHADOW = 10;

        private final int widest;

        Card(int widest, JComponent content) {
            super(new BorderLayout(0, px(10)));
            this.widest = widest;
            add(content, BorderLayout.CENTER);
            setOpaque(false);
            setBorder(Widgets.padding(SHADOW + 8, SHADOW + 12, SHADOW + 12, SHADOW + 12));
        }

        @Override
        public Dimension getPreferredSize() {
            return new Dimension(Math.min(px(widest), getParent().getWidth()), super.getPreferredSize().height);
        }

        @Override
        protected void paintComponent(Graphics graphics) {
            Graphics2D g = Widgets.smooth(graphics);
            int edge = px(SHADOW);
            g.setColor(new Color(0, 0, 0, 5));
            for (int inset = 0; inset < edge; inset++) {
                g.fillRoundRect(inset, inset, getWidth() - 2 * inset, getHeight() - 2 * inset, px(26), px(26));
            }
            var shape = new RoundRectangle2D.Double(
                    edge + 0.5, px(6) + 0.5, getWidth() - 2.0 * edge, getHeight() - edge - px(6), px(12), px(12));
            g.setColor(ThemeColor.PANEL.color());
            g.fill(shape);
            g.setColor(ThemeColor.BAR.color());
            g.draw(shape);
            g.dispose();
        }
    }
}
