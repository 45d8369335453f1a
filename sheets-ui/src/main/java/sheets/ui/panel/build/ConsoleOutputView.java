package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Font;
import java.awt.Point;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JScrollBar;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import sheets.core.model.FragmentId;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.service.build.BuildOutputCollector;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.frame.FragmentNavigator;

/**
 * Shows the end of a program's output, with its colours, and scrolls to new text unless the user has scrolled up. A click on
 * a place such as {@code Cart.java:26} goes there.
 */
final class ConsoleOutputView {
    private static final int MOST_CHARACTERS = 400_000;

    /** The most that is added at a time. Of output that comes faster, only the newest is shown. */
    private static final int MOST_AT_ONCE = 60_000;

    private static final int PAUSE_MILLIS = 40;

    private final AsyncProjectAccess backend;
    private final FragmentNavigator navigator;
    private final ColouredTextArea text = new ColouredTextArea();
    private final JScrollPane pane = Widgets.scrolling(text);
    private final JTextField search = Widgets.undoableField();
    private final StringBuilder waiting = new StringBuilder();
    private final Timer pause = Widgets.delayed(PAUSE_MILLIS, this::flush);
    private AnsiDecoder decoder = new AnsiDecoder();

    /** Creates consoles. */
    static final class Factory {
        private final AsyncProjectAccess backend;
        private final FragmentNavigator navigator;
        private final EditorSettings state;
        private final Runnable leave;

        Factory(AsyncProjectAccess backend, FragmentNavigator navigator, EditorSettings state, Runnable leave) {
            this.backend = backend;
            this.navigator = navigator;
            this.state = state;
            this.leave = leave;
        }

        ConsoleOutputView create() {
            return new ConsoleOutputView(this);
        }

        /** Gives the focus back to the editor. */
        Runnable leave() {
            return leave;
        }

        Font font() {
            return state.fonts().code();
        }

        void open(FragmentId fragment) {
            navigator.open(fragment, 0);
        }
    }

    private ConsoleOutputView(Factory window) {
        backend = window.backend;
        navigator = window.navigator;
        Font code = window.font();
        text.setEditable(false);
        text.setFont(code.deriveFont(code.getSize2D() - 1));
        text.setTabSize(4);
        text.setBorder(Widgets.padding(6, 14, 6, 14));
        text.getAccessibleContext().setAccessibleName("Output");
        Widgets.styled(
                text,
                "inactiveBackground: " + ThemeColor.PAPER.reference() + "; foreground: " + ThemeColor.TEXT.reference());
        Widgets.onKey(text, "ESCAPE", window.leave());
        Widgets.onKey(text, "ENTER", () -> follow(text.lineAt(text.getCaretPosition())));
        Widgets.onKey(text, "typed /", search::requestFocusInWindow);
        Widgets.onPress(text, event -> {
            int offset = text.viewToModel2D(event.getPoint());
            boolean onLink =
                    text.linkFrom(offset).filter(link -> link.start() <= offset).isPresent();
            if (SwingUtilities.isLeftMouseButton(event) && event.getClickCount() == (onLink ? 1 : 2)) {
                follow(text.lineAt(offset));
            }
        });
        search.setColumns(12);
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Find in the output");
        search.getAccessibleContext().setAccessibleName("Find in the output");
        search.getDocument().addDocumentListener(Widgets.onEdit(() -> find(text.getSelectionStart(), 1)));
        Widgets.onKey(search, "ENTER", () -> find(text.getSelectionEnd(), 1));
        Widgets.onKey(search, "shift ENTER", () -> find(text.getSelectionStart() - 1, -1));
        Widgets.onKey(search, "ESCAPE", this::focus);
    }

    JComponent component() {
        return pane;
    }

    /** The field that searches this console, for the caller to place. */
    JComponent searchField() {
        return search;
    }

    void focus() {
        text.requestFocusInWindow();
    }

    void clear() {
        synchronized (waiting) {
            waiting.setLength(0);
        }
        decoder = new AnsiDecoder();
        text.removeStart(text.getDocument().getLength());
    }

    /** Replaces all the text, and shows its start. */
    void show(List<AnsiDecoder.Span> spans) {
        clear();
        text.append(spans);
        text.setCaretPosition(0);
        pane.getViewport().setViewPosition(new Point());
    }

    /** Any thread may call it. */
    void append(String piece) {
        synchronized (waiting) {
            if (waiting.isEmpty()) {
                SwingUtilities.invokeLater(pause::start);
            }
            waiting.append(piece);
            if (waiting.length() > 2 * MOST_CHARACTERS) {
                waiting.replace(0, waiting.length() - MOST_AT_ONCE, "\n(Some output came too fast to be shown.)\n");
            }
        }
    }

    private void flush() {
        String piece;
        synchronized (waiting) {
            piece = waiting.substring(0, Math.min(waiting.length(), MOST_AT_ONCE));
            waiting.delete(0, piece.length());
            if (!waiting.isEmpty()) {
                pause.restart();
            }
        }
        JScrollBar bar = pane.getVerticalScrollBar();
        boolean atEnd = bar.getValue() + bar.getVisibleAmount() >= bar.getMaximum() - px(8);
        text.append(decoder.decode(piece));
        int length = text.getDocument().getLength();
        if (length > MOST_CHARACTERS + 2 * MOST_AT_ONCE) {
            text.removeStart(length - MOST_CHARACTERS);
        }
        if (atEnd) {
            pane.validate();
            bar.setValue(bar.getMaximum());
        }
    }

    /** Selects the next match in any case, and wraps around. */
    private void find(int from, int direction) {
        String sought = search.getText();
        String all = text.getText();
        OptionalInt found = IntStream.range(0, sought.isEmpty() ? 0 : all.length())
                .map(step -> Math.floorMod(from + direction * step, all.length()))
                .filter(at -> all.regionMatches(true, at, sought, 0, sought.length()))
                .findFirst();
        search.putClientProperty(
                FlatClientProperties.OUTLINE,
                found.isEmpty() && !sought.isEmpty() ? FlatClientProperties.OUTLINE_ERROR : null);
        found.ifPresent(at -> {
            text.select(at, at + sought.length());
            text.getCaret().setSelectionVisible(true);
        });
    }

    private void follow(String line) {
        var filter = new BuildOutputCollector(backend.experts());
        filter.accept(line + "\n");
        backend.lookUp(
                this,
                snapshot -> BuildMessageSourceLocation.in(filter.lines(), snapshot, backend.experts()),
                found -> found.stream().findFirst().ifPresent(this::goTo));
    }

    /** Finds the location relative to its fragment, so it stays right while the user fixes errors above it. */
    void goTo(BuildMessageSourceLocation location) {
        backend.readAndOpen(location::lineIn, line -> navigator.open(location.fragment(), line));
    }
}
