package sheets.ui.editor.typing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** The commands that move the caret and select. Each motion has a second command that extends the selection. */
public final class CaretMotionCommands {
    private final ActionRegistry actions;
    private final EditorSettings state;
    private final CommandPrecondition<CaretTextEditor> caret;
    private final Deque<TextReplacementWithSelection> smaller = new ArrayDeque<>();
    private @Nullable TextReplacementWithSelection grown;

    public CaretMotionCommands(ActionRegistry actions, CommandTargetSelection selection, EditorSettings state) {
        this.actions = actions;
        this.state = state;

        caret = CaretTextEditor.need(selection);
    }

    public void install() {
        add("char-left", "Left", "LEFT", -1, this::byCharacter);
        add("char-right", "Right", "RIGHT", 1, this::byCharacter);
        Motion byWord =
                (at, way, extend) -> across(at, way, extend, input -> CaretMotions.word(input, input.dot(), way));
        add("word-left", "Word Left", "ctrl LEFT", -1, byWord);
        add("word-right", "Word Right", "ctrl RIGHT", 1, byWord);
        Motion byLine = this::byLine;
        add("line-up", "Up", "UP", -1, byLine);
        add("line-down", "Down", "DOWN", 1, byLine);
        add("line-start", "Start of Line", "HOME", -1, CaretMotionCommands::toLineEdge);
        add("line-end", "End of Line", "END", 1, CaretMotionCommands::toLineEdge);
        Motion byParagraph =
                (at, way, extend) -> across(at, way, extend, input -> CaretMotions.paragraph(input, input.dot(), way));
        add("paragraph-up", "Paragraph Up", "", -1, byParagraph);
        add("paragraph-down", "Paragraph Down", "", 1, byParagraph);
        Motion byPage = (at, way, extend) -> at.moves().page(way, extend);
        add("page-up", "Page Up", "PAGE_UP", -1, byPage);
        add("page-down", "Page Down", "PAGE_DOWN", 1, byPage);
        Motion byFragment = (at, way, extend) -> at.moves().toFragment(way, extend);
        add("previous-fragment", "Previous Fragment", "", -1, byFragment);
        add("next-fragment", "Next Fragment", "", 1, byFragment);
        Motion toEdge = (at, way, extend) -> at.moves().toEdge(way, extend);
        add("sheet-start", "Start of Sheet", "", -1, toEdge);
        add("sheet-end", "End of Sheet", "", 1, toEdge);
        Motion toBracket = (at, way, extend) -> at.moveEach(CaretMotions::matchingBracket, extend);
        add("matching-bracket", "Matching Bracket", "", 0, toBracket);
        actions.addInSheet("select-all", "Select All", "", caret, CaretMotionCommands::selectAll);
        Consumer<CaretTextEditor> selectFragment = at -> at.moves().expandFragmentSelection();
        actions.addInSheet("select-fragment", "Select Fragment", "", caret, selectFragment);
        actions.addInSheet("grow-selection", "Grow Selection", "", caret, this::grow);
        actions.addInSheet("shrink-selection", "Shrink Selection", "", caret, this::shrink);
        actions.addInSheet("set-mark", "Start Selecting", "", caret, at -> {
            at.moves().to(at.input().dot(), false);
            state.set(EditorSettings.Mode.MARK, true);
        });
    }

    private interface Motion {
        void move(CaretTextEditor caret, int direction, boolean extend);
    }

    /** @param plainKey the key that does the same in a text field */
    private void add(String name, String title, String plainKey, int way, Motion motion) {
        actions.addInSheet(
                name, title, plainKey, caret, at -> motion.move(at, way, state.is(EditorSettings.Mode.MARK)));
        actions.addInSheet("select-" + name, "Select: " + title, "", caret, at -> motion.move(at, way, true));
    }

    private void byLine(CaretTextEditor at, int way, boolean extend) {
        if (extend && state.is(EditorSettings.Mode.RECTANGLE)) {
            at.moves().extendRectangle(() -> at.moves().vertically(way, false), true);
        } else if (at.hasSeveralCarets()) {
            at.moveEach(input -> CaretMotions.line(input, way), extend);
        } else {
            at.moves().vertically(way, extend);
        }
    }

    private static void toLineEdge(CaretTextEditor at, int way, boolean extend) {
        at.moveEach(input -> way < 0 ? CaretMotions.home(input) : input.lineEnd(input.dot()), extend);
    }

    private void byCharacter(CaretTextEditor at, int way, boolean extend) {
        across(
                at,
                way,
                extend,
                input -> input.hasSelection() && !extend
                        ? way < 0 ? input.start() : input.end()
                        : GraphemeClusters.next(input.text(), input.dot(), way));
    }

    private void across(CaretTextEditor at, int way, boolean extend, ToIntFunction<TextWithSelection> motion) {
        int target = motion.applyAsInt(at.input());
        if (extend && state.is(EditorSettings.Mode.RECTANGLE)) {
            at.moves().extendRectangle(() -> at.moves().horizontally(way, false, dot -> target), false);
        } else if (at.hasSeveralCarets()) {
            at.moveEach(motion, extend);
        } else {
            at.moves().horizontally(way, extend, dot -> target);
        }
    }

    /** Selects the entry's text. On a sheet, selects all entries if that is selected already. */
    private static void selectAll(CaretTextEditor at) {
        TextWithSelection input = at.input();
        boolean isWholeEntry =
                at.cursor().editor().rowText().length() == input.text().length();
        int start = isWholeEntry ? at.moves().firstVisibleOffset() : 0;
        boolean isSelected =
                input.start() <= start && input.end() == input.text().length();
        if (at.view().fragmentSelection().isPresent()
                || (isSelected
                        && !(at.view().model().isFileView() && at.cursor().isEditable()))) {
            at.moves().selectAllFragments();
        } else {
            at.moves().select(start, input.text().length());
        }
    }

    private void grow(CaretTextEditor at) {
        TextWithSelection input = at.input();
        TextReplacementWithSelection now = TextReplacementWithSelection.selecting(input.mark(), input.dot());
        if (at.view().fragmentSelection().isEmpty()) {
            if (!now.equals(grown)) {
                smaller.clear();
            }
            smaller.push(now);
        }
        grown = CaretMotions.grown(input)
                .filter(any -> at.view().fragmentSelection().isEmpty())
                .orElse(null);
        if (grown == null) {
            at.moves().expandFragmentSelection();
        } else {
            at.apply(grown);
        }
    }

    private void shrink(CaretTextEditor at) {
        TextWithSelection input = at.input();
        boolean retraces = at.view().fragmentSelection().isPresent()
                || TextReplacementWithSelection.selecting(input.mark(), input.dot())
                        .equals(grown);
        grown = retraces && !smaller.isEmpty()
                ? smaller.pop()
                : TextReplacementWithSelection.selecting(input.dot(), input.dot());
        at.apply(grown);
    }
}
