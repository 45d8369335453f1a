package sheets.ui.editor.typing;

import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.text.Indentation;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorEventPublisher;

/** Opens a line for a new fragment after the one at the caret. If the caret leaves it empty, the line goes again. */
public final class NewFragmentCommand {
    /** The line that was opened last, with its document's text without it and with it. */
    private record OpenedLine(OpenDocument document, String without, String with, int line) {}

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final CommandTargetSelection selection;
    private final OpenFragments texts;
    private @Nullable OpenedLine opened;

    public NewFragmentCommand(
            AsyncProjectAccess backend, ActionRegistry actions, CommandTargetSelection selection, OpenFragments texts) {
        this.backend = backend;
        this.actions = actions;
        this.selection = selection;
        this.texts = texts;
    }

    public void install(EditorEventPublisher editorEvents) {
        CommandPrecondition<CaretTextEditor> inFile = CaretTextEditor.need(selection)
                .where(
                        caret -> caret.cursor().text().fragment().isEditable()
                                && !caret.cursor().entry().isFrozen()
                                && caret.cursor().entry().change().isEmpty()
                                && !caret.cursor().fragment().file().isEmpty()
                                && !caret.cursor().fragment().kind().is(Kind.TEXT),
                        "Put the caret in a fragment of a file first.");
        actions.add("extend-fragment", "New Fragment After This", inFile, caret -> {
            if (caret.cursor().row().isFolded()) {
                caret.view().model().peek(caret.cursor().row());
                caret.view().refresh();
            }
            CaretTextEditor.at(selection).filter(CaretTextEditor::mayWrite).ifPresent(this::open);
        });
        editorEvents.onCaretMoved(this::closeIfLeftEmpty);
    }

    private void open(CaretTextEditor caret) {
        SheetCaret cursor = caret.cursor();
        OpenDocument document = cursor.document().orElseThrow();
        FragmentViewModel fragment = cursor.fragment();
        String before = document.text().text();
        String row = cursor.editor().rowText().stripTrailing();
        int end = cursor.editor().rowStart() + row.length();
        boolean hasBraces = fragment.kind().role() == Kind.Role.CONTAINER
                && cursor.buffer().rules().nestsByBrackets();
        caret.moves().to(end, false);
        if (hasBraces
                && cursor.row().isFirst()
                && (row.endsWith("{") || fragment.members().isEmpty())) {
            // The new fragment is the class's first member.
            caret.moves().to(end - row.length() + row.replaceFirst("\\s*}$", "").length(), false);
            caret.edit(TypingEdits::newLine);
        } else if (!cursor.row().isBlank()) {
            String separator =
                    backend.experts().forPath(fragment.file()).separator(fragment.file(), fragment.kind(), row, row);
            // A list's terminator, such as the ";" after an enum's constants, moves behind the new item.
            int at = end - (row.endsWith(";") && !separator.isBlank() ? 1 : 0);
            String lastLine = row.substring(row.lastIndexOf('\n') + 1);
            String indent = Indentation.of(cursor.row().isFirst() && !hasBraces ? row : lastLine);
            caret.apply(TextReplacementWithSelection.of(at, at, separator + indent));
        }
        opened = new OpenedLine(
                document,
                before,
                document.text().text(),
                cursor.buffer().lineOf(caret.input().dot()));
    }

    private void closeIfLeftEmpty() {
        OpenedLine line = opened;
        if (line == null) {
            return;
        }
        boolean isUntouched = line.document().text().text().equals(line.with());
        boolean isThere = selection.cursor().stream()
                .allMatch(it -> it.buffer().equals(line.document().buffer())
                        && it.buffer().lineOf(it.editor().getCaretPosition()) == line.line());
        if (!isUntouched || !isThere) {
            opened = null;
        }
        if (isUntouched && !isThere) {
            SwingUtilities.invokeLater(
                    () -> texts.editor().change(line.document().fragment(), line.with(), line.without()));
        }
    }
}
