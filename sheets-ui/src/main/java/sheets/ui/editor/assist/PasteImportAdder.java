package sheets.ui.editor.assist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.text.WordSplitter;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.SheetCaret;

/** Adds the imports that pasted text needs, a moment after the paste. Typing goes on meanwhile. */
public record PasteImportAdder(AsyncProjectAccess backend, OpenFragments texts) {

    /**
     * Asks for the imports, and adds them when they arrive.
     *
     * @param pasted the edit that the paste made to the full text of the caret's buffer
     * @param origin the fragment that the text was copied from, if that is known
     */
    public void addFor(SheetCaret cursor, Splice pasted, Optional<FragmentId> origin) {
        OpenDocument document = cursor.document().orElse(null);
        if (document == null || document.fragment().line() == 0 || pasted.text().isBlank()) {
            return;
        }
        // The edit leaves out any letters that the pasted text shares with what was around it.
        String text = document.text().text();
        int start = WordSplitter.wordAt(text, pasted.start()).start();
        int end = WordSplitter.wordAt(text, pasted.start() + pasted.text().length())
                .end();
        FragmentRange range = document.text().around(start, end);
        var inDraft = new TextRange(range.toDraft(start), range.toDraft(end));
        Map<FragmentId, String> drafts = texts.draftTexts();
        int typing = texts.editor().history().version();
        backend.lookUp(
                PasteImportAdder.class,
                snapshot -> {
                    var editing = new Assistant.Editing(snapshot, drafts);
                    List<Assistant.Edit> edits = backend.experts()
                            .assistantFor(range.fragment().file())
                            .importsForPaste(editing, range.id(), inDraft, origin);
                    return FragmentTextBeforeAndAfter.of(edits, editing, new HashMap<>());
                },
                imports -> {
                    Runnable add = () -> imports.forEach(it -> it.applyDespiteTyping(texts));
                    if (typing == texts.editor().history().version()) {
                        texts.editor().asPartOfLatestStep(add);
                    } else {
                        add.run();
                    }
                });
    }
}
