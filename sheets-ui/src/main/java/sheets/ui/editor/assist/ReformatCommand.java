package sheets.ui.editor.assist;

import java.util.List;
import java.util.Map;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.service.format.FormattingService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;

/** Formats the selected lines, or else the fragment at the caret. The result is a draft, like typing. */
public record ReformatCommand(AsyncProjectAccess backend, OpenFragments texts, CodeAssistRequestFactory requests) {

    public void install(ActionRegistry actions) {
        var code =
                new CommandPrecondition<>(requests::atCaret, "Put the caret in the project's own code, shown in full.");
        actions.add("reformat", "Reformat", code, this::reformat);
    }

    private void reformat(CodeAssistRequest asked) {
        SheetCaret cursor = asked.cursor();
        OpenDocument document = cursor.document().orElseThrow();
        FragmentRange own = document.rangeAt(asked.position());
        EditorBuffer buffer = asked.buffer();
        int start = cursor.editor().getSelectionStart();
        int end = cursor.editor().getSelectionEnd();
        TextRange range = start < end
                ? new TextRange(
                        buffer.fullLineStart(buffer.lineOf(start)),
                        buffer.toFull(buffer.lineEnd(buffer.lineOf(end - 1))))
                : new TextRange(own.start(), own.end());
        String path = cursor.fragment().file();
        asked.ask(
                () -> true,
                false,
                (assistant, editing, caret) -> {
                    FileWithDrafts file = FileWithDrafts.around(document.id(), editing);
                    List<Splice> edits = new FormattingService(backend.experts())
                            .format(
                                    editing.snapshot(),
                                    new Source(path, file.text().text()),
                                    List.of(file.inFile(document.id(), range)));
                    return Map.entry(file, edits);
                },
                result -> {
                    FileWithDrafts file = result.getKey();
                    boolean isDone = file.changeTo(Splice.applyAll(file.text().text(), result.getValue()), texts);
                    backend.say(
                            !isDone
                                    ? "The code has changed meanwhile, so it was not formatted."
                                    : result.getValue().isEmpty() ? "It is formatted already." : "Formatted.");
                });
    }
}
