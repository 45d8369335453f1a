package sheets.ui.editor.typing;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.text.Caret;
import sheets.core.command.CoreCommands;
import sheets.core.model.View;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.CaretNavigator;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** Edits the text at a sheet's caret: it reads the text and selection from the editor, and applies edits to it. */
public record CaretTextEditor(SheetView view, SheetCaret cursor) {
    /** Empty while the focus is outside a sheet. */
    public static Optional<CaretTextEditor> at(CommandTargetSelection selection) {
        return selection.focusedView().flatMap(view -> view.cursor().map(cursor -> new CaretTextEditor(view, cursor)));
    }

    public static CommandPrecondition<CaretTextEditor> need(CommandTargetSelection selection) {
        return new CommandPrecondition<>(() -> at(selection), "Put the caret in a fragment first.");
    }

    public CaretNavigator moves() {
        return view.moves();
    }

    TextWithSelection input() {
        Caret caret = cursor.editor().getCaret();
        EditorBuffer buffer = cursor.buffer();
        return new TextWithSelection(
                buffer.colouring(),
                caret.getMark(),
                caret.getDot(),
                buffer.rules(),
                cursor.entry().indentStep(),
                view.host().fonts().tabWidth());
    }

    /** Whether the caret is in a one-line member, such as a field. A line command then applies to the whole member. */
    public boolean isOnOnlyLine() {
        return cursor.isEditable()
                && cursor.isInMember()
                && !cursor.row().isAddition()
                && cursor.text().template().isWhole()
                && cursor.buffer().lineCount() == 1
                && !input().hasSelection();
    }

    public boolean isOnBlankLine() {
        return input().lineAt(input().dot()).isBlank();
    }

    boolean selectsRectangle() {
        return view.host().state().is(EditorSettings.Mode.RECTANGLE)
                && cursor.editor().getSelectionStart() < cursor.editor().getSelectionEnd();
    }

    /** Applies an edit, or tells the user why the text cannot be changed. */
    void edit(Function<TextWithSelection, TextReplacementWithSelection> command) {
        if (!mayWrite()) {
            return;
        }
        TextWithSelection input = input();
        TextReplacementWithSelection edit = command.apply(input);
        OptionalInt unseen = IntStream.of(edit.start(), edit.end())
                .filter(offset -> edit.start() < edit.end()
                        && offset != input.mark()
                        && view.moves().firstVisibleOffset(offset) != offset)
                .findFirst();
        if (unseen.isPresent()) {
            view.moves().uncover(unseen.getAsInt());
            view.host().actions().fail("That would change hidden lines. They are now shown, so try again.");
        } else {
            apply(edit);
        }
    }

    void apply(TextReplacementWithSelection edit) {
        if (edit.end() > edit.start() || !edit.text().isEmpty()) {
            view.host().state().set(EditorSettings.Mode.MARK, false);
            cursor.buffer().replace(edit.start(), edit.end(), edit.text());
        }
        int length = cursor.buffer().document().getLength();
        view.moves().to(Math.min(length, edit.mark()), false);
        view.moves().to(Math.min(length, edit.dot()), true);
    }

    /** Returns whether the text can be edited. If it cannot, tells the user why. */
    public boolean mayWrite() {
        boolean may = cursor.isEditable() && view.fragmentSelection().isEmpty();
        if (!may) {
            view.host().actions().fail(whyNot());
        }
        return may;
    }

    private String whyNot() {
        ActionRegistry actions = view.host().actions();
        SheetRow row = cursor.row();
        if (view.fragmentSelection().isPresent()) {
            return "Whole fragments are selected, to cut, copy or move. "
                    + actions.keyOrTitleOf(TextEditCommands.CANCEL) + " goes back to the text.";
        }
        if (view.model().isFrozen() || cursor.entry().isFrozen()) {
            return "This sheet is frozen. " + actions.keyOrTitleOf(WindowCommandIds.OPEN_IN_FILE)
                    + " opens the current code.";
        }
        if (cursor.entry().change().isPresent()) {
            return row.fragment().isEditable()
                    ? "This shows the change. " + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_DIFF)
                            + " edits the code."
                    : "This change has no code in the project to edit.";
        }
        if (row.isFolded() && !row.fragment().isSheet()) {
            return "This view shows only the " + (row.view() == View.TOC ? "name" : row.view()) + ". "
                    + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_VIEW) + " shows the full text, which you can edit.";
        }
        return row.fragment().present()
                ? "This entry has no text to edit."
                : "This code is not in the working tree. Edit › Restore Entry brings it back, and "
                        + actions.keyOrTitleOf(CoreCommands.REBIND) + " links this entry to the code that replaced it.";
    }
}
