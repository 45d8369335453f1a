package sheets.ui.editor.view;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Point;
import java.awt.event.HierarchyEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.look.Widgets;

/** A sheet on screen, with its scroll bars. */
public final class SheetView extends JPanel {
    private static final long serialVersionUID = 1L;

    private final transient SheetModel model;
    private final transient SheetViewContext host;
    private final transient Runnable changed;
    private final transient CaretNavigator moves;
    private final transient SheetMouseHandler mouseHandler;
    private final SheetRowsPanel column;
    private final transient SheetScrollBars bars;
    private transient Consumer<MouseEvent> drags = event -> {};
    private transient @Nullable Runnable instead;
    private transient @Nullable SavedViewPosition awaited;
    private boolean focusWhenThere;
    private boolean returning;

    private boolean revealing;

    /** Runs {@code changed} whenever the caret or the content may have changed. */
    public SheetView(SheetModel model, SheetViewContext host, Runnable changed) {
        super(new BorderLayout());
        this.model = model;
        this.host = host;
        this.changed = changed;
        column = new SheetRowsPanel(model, host, this::wire, this::arranged);
        moves = new CaretNavigator(column, model);
        mouseHandler = new SheetMouseHandler(this, column, host, moves);
        bars = new SheetScrollBars(column, host);
        add(column, BorderLayout.CENTER);
        bars.addTo(this);
        model.addListener(column::arrange);
        model.addListener(this::returnIfAble);

        column.addHierarchyListener(event -> {
            if ((event.getChangeFlags() & HierarchyEvent.SHOWING_CHANGED) != 0) {
                model.caretIn(column.current()
                        .filter(any -> isShowing())
                        .map(panel -> panel.row().entry())
                        .orElse(null));
                SwingUtilities.invokeLater(column::arrange);
                SwingUtilities.invokeLater(this::returnIfAble);
            }
        });
    }

    public SheetViewContext host() {
        return host;
    }

    public SheetModel model() {
        return model;
    }

    public SheetEntryList listing() {
        return model.listing();
    }

    /** If the caret is in the entry for a fragment, returns the user's sheet that lists that entry. */
    public Optional<FragmentId> sheetAtCaretIn(FragmentId fragment) {
        return column.current()
                .map(panel -> model.listing().indexOf(panel.row().entry()))
                .filter(index -> index >= 0)
                .map(model.listing()::slotAt)
                .filter(slot -> slot.fragment().equals(fragment))
                .flatMap(model::sheetOf);
    }

    public Optional<SheetCaret> cursor() {
        return column.current().filter(any -> instead == null).flatMap(panel -> {
            int index = model.listing().indexOf(panel.row().entry());
            int line = panel.placed().numberOf(panel.caretLine());
            int at = panel.buffer().margin().indent().length() + panel.caretColumn() + 1;
            var cursor = new SheetCaret(
                    index,
                    panel.placed().entry(),
                    panel.row(),
                    panel.text(),
                    panel.buffer(),
                    line,
                    at,
                    panel.caretLine(),
                    panel.editor());
            return index < 0 ? Optional.empty() : Optional.of(cursor);
        });
    }

    public Optional<SavedViewPosition> viewPosition() {
        return Optional.ofNullable(awaited).or(() -> SavedViewPosition.in(column));
    }

    /** Restores a position once the sheet is visible and has its entries. */
    public void returnTo(SavedViewPosition place) {
        awaited = place;
        returnIfAble();
    }

    private void returnIfAble() {
        SavedViewPosition place = awaited;
        if (place != null
                && !returning
                && column.isShowing()
                && column.getWidth() > 0
                && model.listing().size() > 0) {
            returning = true;
            place.restore(column, model, () -> place.equals(awaited), () -> {
                returning = false;
                awaited = null;
                if (focusWhenThere && isShowing()) {
                    takeFocus();
                }
                focusWhenThere = false;
            });
        }
    }

    /** Focuses the row that last had the focus, or else the first row. */
    public void takeFocus() {
        if (instead != null) {
            instead.run();
            return;
        }
        column.arrange();
        if (awaited != null) {
            focusWhenThere = true;
            column.requestFocusInWindow();
            returnIfAble();
            return;
        }
        // Do not focus a row whose entry has just been removed: the row is about to go, and the focus would be lost.
        if (cursor().isPresent()) {
            column.focusCaret();
        } else {
            column.requestFocusInWindow();
            moves.toEdge(-1, false);
        }
    }

    /** Puts the caret on a spot, if this sheet shows it. */
    public void reveal(CaretDestination spot) {
        awaited = null;
        int index = model.listing().indexShowing(spot.fragment(), spot.owners());
        if (index < 0) {
            takeFocus();
            return;
        }
        if (model.isFileView() && spot.line() > 0) {
            model.whenLoaded(index, loaded -> {
                SheetRow row = spot.among(model.fullRowsOf(loaded));
                if (spot.among(model.rowsOf(loaded)).isFolded()
                        && spot.among(model.rowsOf(loaded)).line() != spot.line()) {
                    model.peek(row);
                }
            });
        }
        OptionalInt added = host.texts()
                .find(spot.fragment())
                .map(OpenFragment::lineOfAddition)
                .orElseGet(OptionalInt::empty);
        moves.enter(index, spot, added);
    }

    /** Selects all of an entry's text, to be typed over. */
    public void select(FragmentId entry) {
        int index = model.listing().indexOf(entry);
        if (index >= 0) {
            moves.enter(index, rows -> rows.get(0), false, panel -> 0);
            model.whenLoaded(
                    index,
                    loaded -> column.current().map(SheetRowComponent::editor).ifPresent(JTextArea::selectAll));
        }
    }

    /** Puts the caret at the start of an entry, and scrolls to show as much of the entry as possible. */
    public void enter(int index) {
        moves.enter(index, rows -> rows.get(0), true, panel -> 0);
        model.whenLoaded(index, loaded -> {
            column.viewport().pin(model.rowsOf(loaded).get(0).key(), 3 * host.lineHeight());
            column.arrange();
        });
    }

    /** Switches an entry of a review between its diff and its text, and keeps the caret on the same line. */
    public void toggleDiff(SheetCaret cursor) {
        SheetRow row = cursor.row();
        model.setView(List.of(row.entry()), row.isFixed() ? View.FULL : View.SUMMARY);
        int line = row.fragment().line() + cursor.linesDown();
        if (row.isFixed()) {
            reveal(CaretDestination.onLine(row.fragment(), line));
        } else {
            List<InlineDiff.DiffLine> lines =
                    cursor.entry().change().orElseThrow().diff().lines();
            int nearest = IntStream.range(0, lines.size())
                    .filter(index -> lines.get(index).number() >= line)
                    .findFirst()
                    .orElse(0);
            ToIntFunction<SheetRowComponent> offset = panel -> panel.offsetOf(nearest, CaretDestination.AFTER_INDENT);
            moves.enter(cursor.index(), rows -> rows.get(0), false, offset);
        }
    }

    public void revealCaret() {
        column.revealCaret(false);
    }

    public void showList(SheetEntryList listing) {
        column.setCurrent(null);
        column.setScrollX(0);
        column.viewport().scrollToStart();
        model.showList(listing);
    }

    /** Folds or unfolds the caret's member if it is folded or in a file, and otherwise the whole entry. */
    public void toggleView(SheetCaret cursor) {
        SheetRow row = cursor.row();
        if (cursor.isInMember() && (row.isFolded() || model.isFileView() || row.nested() != null)) {
            model.setMemberView(List.of(row.fragment().id()), row.isFolded() ? View.FULL : View.HEADER);
        } else if (row.isFolded()) {
            model.unfold(List.of(row.entry()));
        } else if (!model.isFileView()) {
            model.setView(List.of(row.entry()), View.HEADER);
        }
        revealCaret();
    }

    public CaretNavigator moves() {
        return moves;
    }

    public Optional<FragmentSelection> fragmentSelection() {
        return column.picked();
    }

    public Optional<FragmentSelection> selectionOrCaretFragment() {
        return fragmentSelection()
                .or(() -> cursor().flatMap(cursor -> FragmentSelection.between(model, cursor.row(), cursor.row())));
    }

    /** Selects a range of a row, and unfolds the row if necessary. The focus stays where it is. */
    public void select(SheetEntryViewModel loaded, SheetRow row, int start, int end) {
        if (model.rowsOf(loaded).stream()
                .noneMatch(shown -> shown.key().equals(row.key()) && shown.view() == row.view())) {
            model.peek(row);
        }
        boolean hadFocus =
                column.current().filter(panel -> panel.editor().isFocusOwner()).isPresent();
        column.clearFragmentSelection();
        SheetRowComponent panel = column.enter(loaded, row);
        IntUnaryOperator shown = panel.buffer().toShown();
        panel.editor().select(shown.applyAsInt(start), shown.applyAsInt(end));
        panel.uncoverSelection();
        if (hadFocus) {
            column.focusCaret();
        }
        column.revealCaret(true);
    }

    /** Goes to a line as the gutter numbers it, if the caret's entry has that line. */
    public boolean goToLine(int line) {
        Optional<PositionedRow> found = column.current().stream()
                .flatMap(panel -> column.measurer().place(panel.placed().entry(), column.getWidth()).stream())
                .filter(row -> row.row().nested() == null && row.firstLine() > 0 && row.firstLine() <= line)
                .reduce((upper, lower) -> lower)
                .filter(row -> !row.row().isFixed()
                        && (model.isFileView() || !row.last() || line < row.firstLine() + row.lineCount()));
        found.ifPresent(row -> {
            moves.enter(model.listing().indexOf(row.row().entry()), rows -> row.row(), true, panel -> 0);
            column.current()
                    .ifPresent(panel ->
                            moves.to(panel.offsetOf(line - row.firstLine(), CaretDestination.AFTER_INDENT), false));
            column.revealCaret(true);
        });
        return found.isPresent();
    }

    /** Puts the caret in the fragment that is being added to the entry at an index. */
    public void enterAddition(int index, FragmentId after) {
        Function<List<SheetRow>, SheetRow> addition = rows -> rows.stream()
                .filter(row -> row.isAddition() && row.fragment().id().equals(after))
                .findFirst()
                .orElse(rows.get(0));
        moves.enter(index, addition, false, panel -> 0);
    }

    public void highlightMatches(List<Pattern> patterns) {
        column.highlightMatches(patterns);
    }

    public void onDrag(Consumer<MouseEvent> listener) {
        drags = listener;
    }

    void dragged(MouseEvent event) {
        drags.accept(event);
    }

    /** Returns and marks the place where a drop at a screen point would land. */
    public Optional<InsertionPoint> showDropTarget(Point onScreen) {
        return mouseHandler.showDropTarget(onScreen);
    }

    public void hideDropTarget() {
        column.showDropAt(-1);
    }

    public Optional<Component> alternativeView() {
        return Optional.of(getComponent(0)).filter(any -> instead != null);
    }

    /** Shows another component, such as a table, instead of the column. Pass null to show the column again. */
    public void showAlternativeView(@Nullable JComponent form, Runnable focusForm) {
        removeAll();
        instead = form == null ? null : focusForm;
        add(form == null ? column : form, BorderLayout.CENTER);
        if (form == null) {
            bars.addTo(this);
        }
        validate();
        repaint();
        changed.run();
    }

    /** Call it after every transaction, before anything else has read the new version. */
    public void follow(List<Event> events) {
        model.follow(events);
        column.current().filter(panel -> panel.editor().isFocusOwner()).ifPresent(panel -> {
            for (Event event : events) {
                if (event instanceof Event.Replaced edit
                        && (edit.replacements().size() > 1
                                || panel.row().isAddition()
                                || events.stream().anyMatch(Event.Ascended.class::isInstance))
                        && edit.fragment().equals(panel.row().fragment().id())) {
                    int line = panel.placed().firstLine() + panel.caretLine();
                    int at = panel.caretColumn();
                    // These events arrive before the save has cleared the draft, and the draft hides the new fragments.
                    host.draftSaver().afterSaves(() -> stayOnLine(edit, line, at));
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

    /** When saving splits a fragment or gives it members, moves the caret to the one that now has its line. */
    private void stayOnLine(Event.Replaced edit, int line, int at) {
        Function<Snapshot, Optional<CaretDestination>> find = snapshot -> snapshot.findAll(edit.replacements())
                .filter(part -> part.place().filter(it -> it.endLine() >= line).isPresent())
                .findFirst()
                .map(part -> CaretDestination.of(part).at(line, at));
        host.backend().readBeforeKeys(find, spot -> spot.ifPresent(this::reveal));
    }

    private void wire(SheetRowComponent panel) {
        JTextArea editor = panel.editor();
        mouseHandler.install(panel);
        editor.addCaretListener(event -> caretMoved(panel));
        Widgets.onFocusGained(editor, () -> {
            editor.getCaret().setVisible(true);
            // Swing focuses any editor when the focus owner goes away. Send the focus to the caret's row.
            column.current()
                    .filter(current -> !current.equals(panel))
                    .ifPresent(current -> current.editor().requestFocusInWindow());
            if (column.current().isEmpty() && panel.isShowing()) {
                column.setCurrent(panel);
            }
            changed.run();
        });
    }

    private void caretMoved(SheetRowComponent panel) {
        if (!panel.buffer().isApplyingExternalChange() && column.current().equals(Optional.of(panel))) {
            panel.uncoverSelection();
            if (!revealing && panel.editor().isFocusOwner()) {
                revealing = true;
                // Scroll later: the document may be mid-change, and the typed line should be painted first.
                SwingUtilities.invokeLater(() -> {
                    revealing = false;
                    revealCaret();
                });
            }
        }
    }

    private void arranged() {
        bars.follow();
        changed.run();
    }

    public <T> Optional<T> alternativeView(Class<T> type) {
        return alternativeView().filter(type::isInstance).map(type::cast);
    }
}
