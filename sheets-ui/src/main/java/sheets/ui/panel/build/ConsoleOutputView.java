package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JScrollBar;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultCaret;
import sheets.service.build.LogLineCleaner;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows the end of a program's output, and scrolls to new text unless the user has scrolled up. */
final class ConsoleOutputView {
    private static final int MOST_CHARACTERS = 400_000;

    private final JTextArea text = new JTextArea();
    private final JScrollPane pane = Widgets.scrolling(text);
    private final StringBuilder waiting = new StringBuilder();

    /** @param lineChosen is given a line that is double-clicked */
    ConsoleOutputView(SheetFonts fonts, Consumer<String> lineChosen, Runnable leave) {
        text.setEditable(false);
        text.setFont(fonts.code().deriveFont(fonts.code().getSize2D() - 1));
        text.setBorder(Widgets.padding(6, 14, 6, 14));
        text.getAccessibleContext().setAccessibleName("Output");
        Widgets.styled(
                text,
                "inactiveBackground: " + ThemeColor.PAPER.reference() + "; foreground: " + ThemeColor.TEXT.reference());
        Widgets.onKey(text, "ESCAPE", leave);
        Widgets.onPress(text, event -> {
            if (event.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(event)) {
                lineChosen.accept(lineAt(text.viewToModel2D(event.getPoint())));
            }
        });
    }

    JComponent component() {
        return pane;
    }

    void focus() {
        text.requestFocusInWindow();
    }

    void clear() {
        synchronized (waiting) {
            waiting.setLength(0);
        }
        text.setText("");
    }

    /** Any thread may call it. */
    void append(String piece) {
        synchronized (waiting) {
            if (waiting.isEmpty()) {
                SwingUtilities.invokeLater(this::flush);
            }
            waiting.append(piece);
            if (waiting.length() > 2 * MOST_CHARACTERS) {
                waiting.delete(0, waiting.length() - MOST_CHARACTERS);
            }
        }
    }

    private void flush() {
        String piece;
        synchronized (waiting) {
            piece = waiting.toString();
            waiting.setLength(0);
        }
        JScrollBar bar = pane.getVerticalScrollBar();
        boolean atEnd = bar.getValue() + bar.getVisibleAmount() >= bar.getMaximum() - px(8);
        // Set this each time, because a change of theme installs a new caret.
        ((DefaultCaret) text.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        text.append(
                LogLineCleaner.withoutEscapeCodes(piece).replace("\r\n", "\n").replace('\r', '\n'));
        int length = text.getDocument().getLength();
        if (length > 2 * MOST_CHARACTERS) {
            text.replaceRange("…", 0, length - MOST_CHARACTERS);
        }
        if (atEnd) {
            pane.validate();
            bar.setValue(bar.getMaximum());
        }
    }

    private String lineAt(int offset) {
        try {
            int line = text.getLineOfOffset(offset);
            int start = text.getLineStartOffset(line);
            return text.getText(start, text.getLineEndOffset(line) - start);
        } catch (BadLocationException nothingThere) {
            return "";
        }
    }
}
