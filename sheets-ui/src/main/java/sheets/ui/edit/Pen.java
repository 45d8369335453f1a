package sheets.ui.edit;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.text.Caret;
import sheets.core.command.CoreCommands;
import sheets.core.model.View;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.EditorState;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Row;
import sheets.ui.text.Buffer;

/** Edits the text at a sheet's caret: it reads the text and selection from the editor, and applies edits to it. */
public record Pen(SheetView view, Cursor cursor, SheetHost host) {

    /** Empty while the focus is outside a sheet. */
    public static Optional<Pen> at(Workspace workspace) {
        return workspace
                .selection()
                .cursor()
                .flatMap(cursor -> workspace.tabs().current().map(view -> new Pen(view, cursor, workspace.host())));
    }

    public static Need<Pen> need(Workspace workspace) {
        return new Need<>(() -> at(workspace), "Put the caret in a fragment first.");
    }

    Passage passage() {
        Caret caret = cursor.editor().getCaret();
        Buffer buffer = cursor.buffer();
        return new Passage(
                buffer.colouring(),
                caret.getMark(),
                caret.getDot(),
                buffer.rules(),
                cursor.block().indentStep(),
                host.fonts().tabWidth());
    }

    /** Whether the caret is in a one-line member, such as a field. A line command then applies to the whole member. */
    public boolean isOnOnlyLine() {
        return cursor.isEditable()
                && cursor.isInMember()
                && !cursor.row().isAddition()
                && cursor.text().template().isWhole()
                && cursor.buffer().lineCount() == 1
                && !passage().hasSelection();
    }

    public boolean isOnBlankLine() {
        return passage().lineAt(passage().dot()).isBlank();
    }

    boolean selectsRectangle() {
        return host.state().is(EditorState.Mode.RECTANGLE)
                && cursor.editor().getSelectionStart() < cursor.editor().getSelectionEnd();
    }

    /** Applies an edit, or tells the user why the text cannot be changed. */
    void edit(Function<Passage, Edit> command) {
        if (!mayWrite()) {
            return;
        }
        Passage passage = passage();
        Edit edit = command.apply(passage);
        OptionalInt unseen = IntStream.of(edit.start(), edit.end())
                .filter(offset -> edit.start() < edit.end()
                        && offset != passage.mark()
                        && view.moves().shownFrom(offset) != offset)
                .findFirst();
        if (unseen.isPresent()) {
            view.moves().uncover(unseen.getAsInt());
            host.actions().fail("That would change hidden lines. They are now shown, so try again.");
        } else {
            apply(edit);
        }
    }

    void apply(Edit edit) {
        if (edit.end() > edit.start() || !edit.text().isEmpty()) {
            host.state().set(EditorState.Mode.MARK, false);
            cursor.buffer().replace(edit.start(), edit.end(), edit.text());
        }
        int length = cursor.buffer().document().getLength();
        view.moves().to(Math.min(length, edit.mark()), false);
        view.moves().to(Math.min(length, edit.dot()), true);
    }

    /** Returns whether the text can be edited. If it cannot, tells the user why. */
    public boolean mayWrite() {
        boolean may = cursor.isEditable() && view.picked().isEmpty();
        if (!may) {
            host.actions().fail(whyNot());
        }
        return may;
    }

    private String whyNot() {
        Actions actions = host.actions();
        Row row = cursor.row();
        if (view.picked().isPresent()) {
            return "Whole fragments are selected, to cut, copy or move. " + actions.howToRun(TextCommands.CANCEL)
                    + " goes back to the text.";
        }
        if (view.model().listing().standing().isFrozen() || cursor.block().isFrozen()) {
            return "This sheet is frozen. " + actions.howToRun(WindowCommands.OPEN_IN_FILE)
                    + " opens the current code.";
        }
        if (cursor.block().change().isPresent()) {
            return row.fragment().isEditable()
                    ? "This shows the change. " + actions.howToRun(WindowCommands.TOGGLE_DIFF) + " edits the code."
                    : "This change has no code in the project to edit.";
        }
        if (row.isFolded() && !row.fragment().isSheet()) {
            return "This view shows only the " + (row.view() == View.TOC ? "name" : row.view()) + ". "
                    + actions.howToRun(WindowCommands.TOGGLE_VIEW) + " shows the full text, which you can edit.";
        }
        return row.fragment().present()
                ? "This entry has no text to edit."
                : "This code is not in the working tree. Edit › Restore Entry brings it back, and "
                        + actions.howToRun(CoreCommands.REBIND) + " links this entry to the code that replaced it.";
    }
}
