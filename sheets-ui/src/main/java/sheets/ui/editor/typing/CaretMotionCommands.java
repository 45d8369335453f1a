package sheets.ui.editor.typing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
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
    private final CommandPrecondition<CaretEditor> pen;
    private final Deque<CaretEdit> smaller = new ArrayDeque<>();
    private @Nullable CaretEdit grown;

    public CaretMotionCommands(ActionRegistry actions, CommandTargetSelection selection, EditorSettings state) {
        this.actions = actions;
        this.state = state;

        pen = CaretEditor.need(selection);
    }

    public void install() {
        addBothWays(
                List.of("char-left", "Left", "LEFT"),
                List.of("char-right", "Right", "RIGHT"),
                CaretMotionCommands::byCharacter);
        addBothWays(
                List.of("word-left", "Word Left", "ctrl LEFT"),
                List.of("word-right", "Word Right", "ctrl RIGHT"),
                (at, way, extend) ->
                        at.view().moves().horizontally(way, extend, dot -> CaretMotions.word(at.passage(), dot, way)));
        addBothWays(
                List.of("line-up", "Up", "UP"),
                List.of("line-down", "Down", "DOWN"),
                (at, way, extend) -> at.view().moves().vertically(way, extend));
        addBothWays(
                List.of("line-start", "Start of Line", "HOME"),
                List.of("line-end", "End of Line", "END"),
                (at, way, extend) -> {
                    TextWithSelection passage = at.passage();
                    at.view().moves().to(way < 0 ? CaretMotions.home(passage) : passage.lineEnd(passage.dot()), extend);
                });
        addBothWays(
                List.of("paragraph-up", "Paragraph Up", ""),
                List.of("paragraph-down", "Paragraph Down", ""),
                (at, way, extend) -> at.view()
                        .moves()
                        .horizontally(way, extend, dot -> CaretMotions.paragraph(at.passage(), dot, way)));
        addBothWays(
                List.of("page-up", "Page Up", "PAGE_UP"),
                List.of("page-down", "Page Down", "PAGE_DOWN"),
                (at, way, extend) -> at.view().moves().page(way, extend));
        addBothWays(
                List.of("previous-fragment", "Previous Fragment", ""),
                List.of("next-fragment", "Next Fragment", ""),
                (at, way, extend) -> at.view().moves().toFragment(way, extend));
        addBothWays(
                List.of("sheet-start", "Start of Sheet", ""),
                List.of("sheet-end", "End of Sheet", ""),
                (at, way, extend) -> at.view().moves().toEdge(way, extend));
        add(
                List.of("matching-bracket", "Matching Bracket", ""),
                (at, extend) -> at.view().moves().to(CaretMotions.matchingBracket(at.passage()), extend));
        actions.addInSheet("select-all", "Select All", "", pen, CaretMotionCommands::selectAll);
        actions.addInSheet(
                "select-fragment",
                "Select Fragment",
                "",
                pen,
                at -> at.view().moves().expandFragmentSelection());
        actions.addInSheet("grow-selection", "Grow Selection", "", pen, this::grow);
        actions.addInSheet("shrink-selection", "Shrink Selection", "", pen, this::shrink);
        actions.addInSheet("set-mark", "Start Selecting", "", pen, at -> {
            at.view().moves().to(at.passage().dot(), false);
            state.set(EditorSettings.Mode.MARK, true);
        });
    }

    private interface Motion {
        void move(CaretEditor pen, int direction, boolean extend);
    }

    /** Each list holds a command's id, its title, and the key that does the same in a text field. */
    private void addBothWays(List<String> back, List<String> forth, Motion motion) {
        add(back, (at, extend) -> motion.move(at, -1, extend));
        add(forth, (at, extend) -> motion.move(at, 1, extend));
    }

    private void add(List<String> command, BiConsumer<CaretEditor, Boolean> move) {
        actions.addInSheet(
                command.get(0),
                command.get(1),
                command.get(2),
                pen,
                at -> move.accept(at, state.is(EditorSettings.Mode.MARK)));
        actions.addInSheet(
                "select-" + command.get(0), "Select: " + command.get(1), "", pen, at -> move.accept(at, true));
    }

    private static void byCharacter(CaretEditor at, int way, boolean extend) {
        TextWithSelection passage = at.passage();
        at.view()
                .moves()
                .horizontally(
                        way,
                        extend,
                        dot -> passage.hasSelection() && !extend
                                ? way < 0 ? passage.start() : passage.end()
                                : GraphemeClusters.next(passage.text(), dot, way));
    }

    /** Selects the fragment's text. If that is selected already, selects the whole sheet. */
    private static void selectAll(CaretEditor at) {
        TextWithSelection passage = at.passage();
        int start = at.view().moves().firstVisibleOffset(0);
        if (at.view().fragmentSelection().isPresent()
                || (passage.start() <= start && passage.end() == passage.text().length())) {
            at.view().moves().selectAllFragments();
        } else {
            at.apply(CaretEdit.selecting(start, passage.text().length()));
        }
    }

    private void grow(CaretEditor at) {
        TextWithSelection passage = at.passage();
        CaretEdit now = CaretEdit.selecting(passage.mark(), passage.dot());
        if (at.view().fragmentSelection().isEmpty()) {
            if (!now.equals(grown)) {
                smaller.clear();
            }
            smaller.push(now);
        }
        grown = CaretMotions.grown(passage)
                .filter(any -> at.view().fragmentSelection().isEmpty())
                .orElse(null);
        if (grown == null) {
            at.view().moves().expandFragmentSelection();
        } else {
            at.apply(grown);
        }
    }

    private void shrink(CaretEditor at) {
        TextWithSelection passage = at.passage();
        boolean retraces = at.view().fragmentSelection().isPresent()
                || CaretEdit.selecting(passage.mark(), passage.dot()).equals(grown);
        grown = retraces && !smaller.isEmpty() ? smaller.pop() : CaretEdit.selecting(passage.dot(), passage.dot());
        at.apply(grown);
    }
}
