package sheets.ui.column;

import java.awt.BorderLayout;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.HierarchyEvent;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import javax.swing.JScrollBar;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import sheets.core.change.Event;
import sheets.core.command.CoreCommands;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.ui.action.WindowCommands;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Diff;
import sheets.ui.sheet.Listing;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.SheetModel;
import sheets.ui.sheet.Spot;

/** A sheet on screen, with its scroll bars. */
public final class SheetView extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final int LINES_PER_NOTCH = 3;

    private final transient SheetModel model;
    private final transient SheetHost host;
    private final transient Runnable changed;
    private final transient CaretMoves moves;
    private final Column column;
    private final JScrollBar down = scrollBar(JScrollBar.VERTICAL);
    private final JScrollBar across = scrollBar(JScrollBar.HORIZONTAL);
    private int thumb;
    private boolean settingBars;
    private boolean revealing;

    /** Runs {@code changed} whenever the caret or the content may have changed. */
    public SheetView(SheetModel model, SheetHost host, Runnable changed) {
        super(new BorderLayout());
        this.model = model;
        this.host = host;
        this.changed = changed;
        column = new Column(model, host, this::wire, this::arranged);
        moves = new CaretMoves(column, model);
        add(column, BorderLayout.CENTER);
        add(down, BorderLayout.EAST);
        add(across, BorderLayout.SOUTH);
        model.addListener(column::arrange);
        down.addAdjustmentListener(event -> scrolled(this::followThumb));
        across.addAdjustmentListener(event -> scrolled(() -> column.setScrollX(event.getValue())));
        column.addMouseWheelListener(this::wheeled);
        Widgets.onPress(column, this::pressed);
        Widgets.onPopup(column, event -> {}, host.actions()::contextMenu);
        column.addHierarchyListener(event -> {
            if ((event.getChangeFlags() & HierarchyEvent.SHOWING_CHANGED) != 0) {
                model.caretIn(column.current()
                        .filter(any -> isShowing())
                        .map(viewer -> viewer.row().entry())
                        .orElse(null));
                SwingUtilities.invokeLater(column::arrange);
            }
        });
    }

    public SheetModel model() {
        return model;
    }

    public Optional<Cursor> cursor() {
        return column.current().flatMap(viewer -> {
            int index = model.listing().indexOf(viewer.row().entry());
            int line = viewer.placed().numberOf(viewer.caretLine());
            int at = viewer.buffer().margin().indent().length() + viewer.caretColumn() + 1;
            var cursor = new Cursor(
                    index,
                    viewer.placed().block(),
                    viewer.row(),
                    viewer.text(),
                    viewer.buffer(),
                    line,
                    at,
                    viewer.caretLine());
            return index < 0 ? Optional.empty() : Optional.of(cursor);
        });
    }

    /** Gives the keyboard to the row that last had it, or else the first. */
    public void takeFocus() {
        column.arrange();
        // A row whose entry has just left is about to go, and would take the focus with it.
        Optional<RowViewer> current = column.current().filter(any -> cursor().isPresent());
        if (current.isPresent()) {
            current.get().editor().requestFocusInWindow();
        } else {
            column.requestFocusInWindow();
            moves.toStart();
        }
    }

    /** Puts the caret on a spot, if this sheet shows it. */
    public void reveal(Spot spot) {
        int index = model.listing().indexShowing(spot.fragment(), spot.owners());
        if (index < 0) {
            takeFocus();
            return;
        }
        moves.enter(
                index,
                spot::among,
                true,
                viewer -> viewer.offsetOf(spot.line() - viewer.row().line(), spot.column()));
    }

    /** Selects all of an entry's text, to be typed over. */
    public void select(FragmentId entry) {
        int index = model.listing().indexOf(entry);
        if (index >= 0) {
            moves.enter(index, rows -> rows.get(0), false, viewer -> 0);
            model.whenLoaded(
                    index,
                    block ->
                            column.current().ifPresent(viewer -> viewer.editor().selectAll()));
        }
    }

    /** Puts the caret at the start of an entry, and shows as much of it as may be. */
    public void enter(int index) {
        moves.enter(index, rows -> rows.get(0), true, viewer -> 0);
        model.whenLoaded(index, block -> {
            column.viewport()
                    .pin(model.rowsOf(block).get(0).key(), 3 * host.fonts().lineHeight());
            column.arrange();
        });
    }

    /** Shows an entry of a review as its diff, or as its text, with the caret on the same line. */
    public void toggleDiff(Cursor cursor) {
        Row row = cursor.row();
        model.setView(List.of(row.entry()), row.isFixed() ? View.FULL : View.SUMMARY);
        int line = row.fragment().line() + cursor.linesDown();
        if (row.isFixed()) {
            reveal(new Spot(row.fragment().id(), row.fragment().owners(), line, Spot.AFTER_INDENT));
        } else {
            List<Diff.Line> lines = cursor.block().change().orElseThrow().diff().lines();
            int nearest = IntStream.range(0, lines.size())
                    .filter(index -> lines.get(index).number() >= line)
                    .findFirst()
                    .orElse(0);
            moves.enter(
                    cursor.index(), rows -> rows.get(0), false, viewer -> viewer.offsetOf(nearest, Spot.AFTER_INDENT));
        }
    }

    public void revealCaret() {
        column.revealCaret(false);
    }

    /** Shows other entries, from their start. */
    public void gather(Listing listing) {
        column.setCurrent(null);
        column.setScrollX(0);
        column.viewport().scrollToStart();
        model.gather(listing);
    }

    public void toggleView(Cursor cursor) {
        List<FragmentId> entry = List.of(cursor.row().entry());
        if (cursor.row().isFolded()) {
            model.unfold(entry);
        } else {
            model.setView(entry, View.HEADER);
        }
        revealCaret();
    }

    /** Call it for every commit, before anything else has read the new version. */
    public void follow(List<Event> events) {
        model.follow(events);
        column.current().filter(viewer -> viewer.editor().isFocusOwner()).ifPresent(viewer -> {
            for (Event event : events) {
                if (event instanceof Event.Replaced edit
                        && edit.replacements().size() > 1
                        && edit.fragment().equals(viewer.row().fragment().id())) {
                    stayOnLine(edit, viewer.placed().firstLine() + viewer.caretLine(), viewer.caretColumn());
                }
            }
        });
    }

    /** Lays the rows out again, after their text or their drafts changed. */
    public void refresh() {
        column.arrange();
    }

    public void restyle() {
        column.restyle();
    }

    public void dispose() {
        column.dispose();
    }

    /** When a commit splits the fragment, the caret goes to the part that got its line. */
    private void stayOnLine(Event.Replaced edit, int line, int at) {
        host.backend()
                .read(
                        snapshot -> edit.replacements().stream()
                                .flatMap(id -> snapshot.find(id).stream())
                                .filter(part -> part.place()
                                        .filter(place -> place.endLine() >= line)
                                        .isPresent())
                                .findFirst()
                                .map(part -> Spot.of(part).at(line, at)),
                        spot -> spot.ifPresent(this::reveal));
    }

    private void wire(RowViewer viewer) {
        JTextArea editor = viewer.editor();
        moves.install(viewer);
        Widgets.onPress(editor, event -> {
            column.setCurrent(viewer);
            boolean withShortcutKey =
                    (event.getModifiersEx() & editor.getToolkit().getMenuShortcutKeyMaskEx()) != 0;
            if (SwingUtilities.isMiddleMouseButton(event)
                    || (withShortcutKey && SwingUtilities.isLeftMouseButton(event))) {
                editor.setCaretPosition(editor.viewToModel2D(event.getPoint()));
                editor.requestFocusInWindow();
                // Behind the change of focus, which says what the command is about.
                host.backend().afterReads(() -> host.actions().run(WindowCommands.GO_TO_DEFINITION));
            } else if (event.getClickCount() == 2
                    && viewer.row().isFolded()
                    && viewer.row().nested() == null) {
                cursor().ifPresent(this::toggleView);
            }
            changed.run();
        });
        Widgets.onPopup(editor, event -> selectForMenu(editor, event), host.actions()::contextMenu);
        editor.addCaretListener(event -> caretMoved(viewer));
        editor.addKeyListener(new KeyAdapter() {
            @Override
            public void keyTyped(KeyEvent event) {
                if (event.isAltDown() || event.isControlDown() || event.isMetaDown()) {
                    return;
                }
                caretMoved(viewer);
                if (!editor.isEditable() && !Character.isISOControl(event.getKeyChar())) {
                    host.backend().notices().say(whyReadOnly(viewer.row()));
                }
            }
        });
        editor.addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                editor.getCaret().setVisible(true);
                // Swing hands the focus to any editor when its holder goes away; keys must go where the caret is shown.
                column.current()
                        .filter(current -> !current.equals(viewer))
                        .ifPresent(current -> current.editor().requestFocusInWindow());
                if (column.current().isEmpty() && viewer.isShowing()) {
                    column.setCurrent(viewer);
                }
                changed.run();
            }
        });
    }

    private String whyReadOnly(Row row) {
        if (model.listing().standing().isFrozen()) {
            return "This sheet is frozen. " + host.actions().howToRun(WindowCommands.OPEN_IN_FILE)
                    + " opens the present code.";
        }
        if (model.listing().changeOf(row.entry()).isPresent()) {
            return row.fragment().isEditable()
                    ? "This shows the change. " + host.actions().howToRun(WindowCommands.TOGGLE_DIFF)
                            + " edits the code."
                    : "This change has no code in the project to edit.";
        }
        if (row.isFolded()) {
            return "This is only the header. " + host.actions().howToRun(WindowCommands.TOGGLE_VIEW)
                    + " shows all of it, to edit.";
        }
        return row.fragment().present()
                ? "This entry has no text to edit."
                : "This code is not in the working tree. Edit › Restore Entry brings it back, and "
                        + host.actions().howToRun(CoreCommands.REBIND) + " says what it became.";
    }

    private static void selectForMenu(JTextArea editor, MouseEvent event) {
        if (editor.getSelectionStart() == editor.getSelectionEnd()) {
            editor.setCaretPosition(editor.viewToModel2D(event.getPoint()));
        }
        editor.requestFocusInWindow();
    }

    private void caretMoved(RowViewer viewer) {
        if (!revealing && !viewer.buffer().isFollowing() && viewer.editor().isFocusOwner()) {
            revealing = true;
            // The document may be in the middle of a change.
            SwingUtilities.invokeLater(() -> {
                revealing = false;
                revealCaret();
            });
        }
    }

    private void pressed(MouseEvent event) {
        int textX = event.getX() - column.ruler().textLeft();
        boolean onLabel = column.visibleRows().stream()
                .anyMatch(row -> row.labelled()
                        && row.row().nested() == null
                        && event.getY() >= row.y()
                        && event.getY() < row.y() + column.ruler().labelHeight());
        moves.toPoint(onLabel || textX < 0 ? 0 : textX + column.scrollX(), event.getY());
        if (onLabel && SwingUtilities.isLeftMouseButton(event)) {
            if (textX < 0) {
                cursor().filter(cursor -> cursor.block().canFold()).ifPresent(this::toggleView);
            } else if (event.getClickCount() == 2) {
                host.actions().run(WindowCommands.OPEN_IN_FILE);
            }
        }
    }

    private void wheeled(MouseWheelEvent event) {
        int pixels = (int) Math.round(
                event.getPreciseWheelRotation() * LINES_PER_NOTCH * host.fonts().lineHeight());
        if (event.isShiftDown()) {
            across.setValue(across.getValue() + pixels);
        } else {
            scrolled(() -> column.viewport().scrollBy(pixels));
        }
    }

    private void followThumb() {
        boolean atEnd = down.getValue() + down.getVisibleAmount() >= down.getMaximum();
        if (down.getValue() != thumb) {
            thumb = down.getValue();
            column.viewport().scrollTo(atEnd && thumb > 0 ? Integer.MAX_VALUE : thumb);
        }
    }

    private void scrolled(Runnable move) {
        if (!settingBars) {
            move.run();
            column.arrange();
        }
    }

    private void arranged() {
        settingBars = true;
        int height = column.getHeight();
        int width = column.ruler().textWidth(column.getWidth());
        // The thumb being dragged must not move under the mouse as heights become known.
        if (!down.getValueIsAdjusting()) {
            down.setValues(
                    column.viewport().position(),
                    height,
                    0,
                    Math.max(height, column.viewport().length()));
            thumb = down.getValue();
        }
        across.setValues(column.scrollX(), width, 0, Math.max(column.contentWidth(), column.scrollX() + width));
        down.setUnitIncrement(host.fonts().lineHeight());
        down.setBlockIncrement(height);
        across.setBlockIncrement(width);
        settingBars = false;
        changed.run();
    }

    private static JScrollBar scrollBar(int orientation) {
        var bar = new JScrollBar(orientation, 0, 0, 0, 0);
        bar.setFocusable(false);
        String paper = Ink.PAPER.reference();
        return Widgets.styled(bar, "track: " + paper + "; background: " + paper);
    }
}
