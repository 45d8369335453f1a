package sheets.ui.editor.view;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Point;
import java.awt.event.HierarchyEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.host.SheetViewContext;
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
    private final transient BlankLineIndent blankLine = new BlankLineIndent();
    private transient Consumer<MouseEvent> drags = event -> {};
    private transient Consumer<Optional<HoveredText>> hovers = text -> {};
    private transient Consumer<Assistant.InheritanceMark> markClicks = mark -> {};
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
        moves = new CaretNavigator(column, model, host);
        mouseHandler = new SheetMouseHandler(this, column, host, moves);
        bars = new SheetScrollBars(column, model, host);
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
                    panel.document(),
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
                SheetRow row = spot.among(model.fullRowsOf(loaded), host.texts());
                SheetRow shown = spot.among(model.rowsOf(loaded), host.texts());
                if (shown.isFolded() && shown.line() != spot.line()) {
                    model.peek(row);
                }
            });
        }
        moves.enter(index, spot);
    }

    /** Selects all of an entry's text, to be typed over. */
    public void select(FragmentId entry) {
        int index = model.listing().indexOf(entry);
        if (index >= 0) {
            moves.enter(index, rows -> rows.get(0), false, panel -> 0);
            model.whenLoaded(index, loaded -> selectRow());
        }
    }

    /** Selects the text of the caret's row. */
    public void selectRow() {
        column.current().ifPresent(panel -> moves.select(panel.start(), panel.end()));
    }

    /** Puts the caret at the start of an entry, or on its first changed line, and scrolls to show the entry. */
    public void enter(int index) {
        moves.enter(index, rows -> rows.get(0), true, SheetRowComponent::startOfChange);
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
        column.extraCarets().clear();
        column.setCurrent(null);
        column.setScrollX(0);
        column.viewport().scrollToStart();
        model.showList(listing);
    }

    /** Folds or unfolds the caret's member if it is folded or in a file, and otherwise the whole entry. */
    public void toggleView(SheetCaret cursor) {
        model.toggleView(cursor.row(), cursor.entry());
        revealCaret();
    }

    public ExtraCarets extraCarets() {
        return column.extraCarets();
    }

    /** Runs an edit of the caret's document. The lines above the edit stay where they are on the screen. */
    public void edit(Runnable edit) {
        column.viewport().keepTop();
        edit.run();
        column.current().ifPresent(SheetRowComponent::paintTypedLine);
        column.current().ifPresent(blankLine::remember);
        revealSoon();
    }

    /** Puts back the indentation of the caret's blank line, if a save has removed it since the last edit. */
    public void restoreIndent() {
        column.current().ifPresent(blankLine::restore);
    }

    /** The word at the caret, as if the mouse were over it. */
    public Optional<HoveredText> textAtCaret() {
        return column.current()
                .flatMap(panel -> HoveredText.at(panel, panel.editor().getCaretPosition()));
    }

    public void onHover(Consumer<Optional<HoveredText>> listener) {
        hovers = listener;
    }

    void hovered(Optional<HoveredText> text) {
        hovers.accept(text);
    }

    public void onInheritanceMark(Consumer<Assistant.InheritanceMark> listener) {
        markClicks = listener;
    }

    void clicked(Assistant.InheritanceMark mark) {
        markClicks.accept(mark);
    }

    /** Where fragments go that are pasted at the caret: after its fragment, or before it if the caret is at its start. */
    public Optional<InsertionPoint> insertionPoint() {
        return cursor().map(cursor -> {
            SheetRow row = cursor.row();
            if (row.isBlank()) {
                SheetRow above = model.rowsOf(cursor.entry()).stream()
                        .takeWhile(each -> !each.key().equals(row.key()))
                        .filter(each -> each.isInSameDocumentAs(row) && !each.isBlank())
                        .reduce((upper, lower) -> lower)
                        .orElse(row);
                return new InsertionPoint(above, cursor.entry(), false);
            }
            // From a class's closing brace, they go inside the class.
            boolean before = row.isFirst()
                    ? cursor.editor().getCaretPosition() == cursor.editor().rowStart()
                    : cursor.isInMember();
            return new InsertionPoint(row, cursor.entry(), before);
        });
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

    /** Selects a range of a row's {@link SheetRow#fullTextIn full text}, and unfolds the row if necessary. It takes no focus. */
    public void select(SheetEntryViewModel loaded, SheetRow row, int start, int end) {
        if (model.rowsOf(loaded).stream()
                .noneMatch(shown -> shown.key().equals(row.key()) && shown.view() == row.view())) {
            model.peek(row);
        }
        boolean hadFocus =
                column.current().filter(panel -> panel.editor().isFocusOwner()).isPresent();
        column.clearFragmentSelection();
        SheetRowComponent panel = column.enter(loaded, row);
        EditorBuffer buffer = panel.buffer();
        int origin = buffer.fullLineStart(panel.firstLine());
        panel.uncover(buffer.toShown(origin + start));
        moves.select(buffer.toShown(origin + start), buffer.toShown(origin + end));
        if (hadFocus) {
            column.focusCaret();
        }
        column.revealCaret(true);
    }

    /** Goes to a line as the gutter numbers it, if the caret's entry has that line. */
    public boolean goToLine(int line) {
        Optional<SheetRow> found = column.current().stream()
                .flatMap(panel -> model.rowsOf(panel.placed().entry()).stream())
                .filter(row -> row.nested() == null && row.line() > 0 && row.line() <= line)
                .reduce((upper, lower) -> lower)
                .filter(row -> !row.isFixed() && (model.isFileView() || line < row.line() + row.lineCount()));
        found.ifPresent(row -> {
            moves.enter(model.listing().indexOf(row.entry()), rows -> row, true, SheetRowComponent::start);
            column.current()
                    .ifPresent(
                            panel -> moves.to(panel.offsetOf(line - row.line(), CaretDestination.AFTER_INDENT), false));
            column.revealCaret(true);
        });
        return found.isPresent();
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
        for (Event event : events) {
            if (event instanceof Event.Replaced edit && edit.replacements().size() > 1) {
                // These events arrive while the document still has the whole draft, with the caret where it was typed.
                host.draftSaver().beforeShowingResult(() -> stayOnLine(edit));
            }
        }
    }

    /** Lays the rows out again, after their text or their drafts changed. */
    public void refresh() {
        column.arrange();
    }

    public void dispose() {
        column.dispose();
    }

    /** When saving splits the caret's entry, moves the caret to the new entry that has its line. */
    private void stayOnLine(Event.Replaced edit) {
        cursor().filter(it -> it.editor().isFocusOwner()
                        && it.row().lines().document().id().equals(edit.fragment()))
                .ifPresent(cursor -> host.backend()
                        .readAndOpen(
                                snapshot -> snapshot.findAll(edit.replacements())
                                        .filter(part -> part.place()
                                                .filter(it -> it.line() <= cursor.line())
                                                .isPresent())
                                        .reduce((upper, lower) -> lower)
                                        .map(part -> CaretDestination.of(part).at(cursor.line(), cursor.column() - 1)),
                                spot -> spot.ifPresent(this::reveal)));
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
                column.enter(panel.placed().entry(), panel.row());
            }
            // This also removes the editor that was kept only because it had the focus.
            column.arrange();
        });
    }

    private void caretMoved(SheetRowComponent panel) {
        if (!panel.buffer().isChanging()
                && column.current().equals(Optional.of(panel))
                && panel.editor().isFocusOwner()) {
            revealSoon();
        }
    }

    /** Scrolls later, so that the typed line is painted first. */
    private void revealSoon() {
        if (!revealing) {
            revealing = true;
            SwingUtilities.invokeLater(() -> {
                revealing = false;
                revealCaret();
            });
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
