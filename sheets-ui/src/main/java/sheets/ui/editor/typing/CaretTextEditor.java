package sheets.ui.editor.typing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import sheets.core.command.CoreCommands;
import sheets.core.model.View;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.CaretNavigator;
import sheets.ui.editor.view.ExtraCarets;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** Reads and edits the text at a sheet's carets. */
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

    /** The text with the main caret's selection. */
    TextWithSelection input() {
        return carets(false).input(0);
    }

    public boolean hasSeveralCarets() {
        return !view.extraCarets().isEmpty();
    }

    /** The main caret, or all of them from the top of the sheet. */
    CaretSet carets(boolean all) {
        Map<CaretSet.Caret, Integer> entries = new HashMap<>();
        entries.put(
                new CaretSet.Caret(new MainCaret(view, cursor), cursor.entry().indentStep()), cursor.index());
        for (ExtraCarets.ExtraCaret extra : all ? view.extraCarets().all() : List.<ExtraCarets.ExtraCaret>of()) {
            entries.put(
                    new CaretSet.Caret(extra.caret(), extra.entry().indentStep()),
                    view.listing().indexOf(extra.row().entry()));
        }
        List<CaretSet.Caret> inOrder = entries.keySet().stream()
                .sorted(Comparator.<CaretSet.Caret, Integer>comparing(entries::get)
                        .thenComparing(it -> it.caret().selectionStart()))
                .toList();
        return new CaretSet(inOrder, view.host().fonts().tabWidth());
    }

    public boolean isOnBlankLine() {
        return input().lineAt(input().dot()).isBlank();
    }

    /** Moves every caret within its own document. */
    void moveEach(ToIntFunction<TextWithSelection> motion, boolean extend) {
        moves().keepingExtraCarets(() -> carets(true).apply((input, buffer, index) -> {
            int dot = motion.applyAsInt(input);
            return TextReplacementWithSelection.selecting(extend ? input.mark() : dot, dot);
        }));
    }

    /** Applies an edit at every caret, or tells the user why the text cannot be changed. */
    void edit(Function<TextWithSelection, TextReplacementWithSelection> command) {
        edit((input, buffer, index) -> command.apply(input));
    }

    void edit(CaretSet.Command command) {
        change(() -> carets(true).apply(unlessHidden(command)));
    }

    /** Like {@link #edit}, for a command that changes the caret's whole line. */
    void editLines(Function<TextWithSelection, TextReplacementWithSelection> command) {
        change(() -> carets(true).applyOncePerLine(unlessHidden((input, buffer, index) -> command.apply(input))));
    }

    /** Like {@link #edit}, but first removes the extra carets. */
    void editAtMainCaret(Function<TextWithSelection, TextReplacementWithSelection> command) {
        view.extraCarets().clear();
        edit(command);
    }

    /** Replaces a range of the main caret's buffer. The new selection is in offsets of the result. */
    public void replace(int start, int end, String text, int mark, int dot) {
        apply(new TextReplacementWithSelection(start, end, text, mark, dot));
    }

    /** Applies an edit, or a change of the selection, at the main caret alone. */
    void apply(TextReplacementWithSelection edit) {
        view.edit(() -> carets(false).apply((input, buffer, index) -> edit));
    }

    private void change(Runnable edit) {
        if (mayWrite()) {
            view.host().state().set(EditorSettings.Mode.MARK, false);
            view.restoreIndent();
            view.edit(() -> moves().keepingExtraCarets(edit));
        }
    }

    private CaretSet.Command unlessHidden(CaretSet.Command command) {
        return (input, buffer, index) -> {
            TextReplacementWithSelection edit = command.at(input, buffer, index);
            OptionalInt unseen = IntStream.of(edit.start(), edit.end())
                    .filter(offset -> edit.start() < edit.end() && !hasSeveralCarets() && offset != input.mark())
                    .filter(offset -> !moves().isShown(offset))
                    .findFirst();
            if (unseen.isEmpty()) {
                return edit;
            }
            moves().uncover(unseen.getAsInt());
            view.host().actions().fail("That would change hidden lines. They are now shown, so try again.");
            return TextReplacementWithSelection.selecting(input.mark(), input.dot());
        };
    }

    /** The sheet's main caret, in whichever row it is by now. */
    private record MainCaret(SheetView view, SheetCaret first) implements TextCaret {
        @Override
        public EditorBuffer buffer() {
            return first.buffer();
        }

        @Override
        public int mark() {
            return view.cursor().orElse(first).editor().getCaret().getMark();
        }

        @Override
        public int dot() {
            return view.cursor().orElse(first).editor().getCaretPosition();
        }

        @Override
        public void select(int mark, int dot) {
            view.moves().select(mark, dot);
        }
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
        if (row.fragment().id().isOfLibrary()) {
            return "This is library code, which is read-only.";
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
