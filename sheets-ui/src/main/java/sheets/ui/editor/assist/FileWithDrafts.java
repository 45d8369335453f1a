package sheets.ui.editor.assist;

import java.util.List;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.ui.editor.buffer.DraftedText;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;

/** A whole file as the window has it, for work that needs more than the entry at the caret. Read it in the background. */
record FileWithDrafts(FragmentViewModel file, DraftedText text) {

    static FileWithDrafts around(FragmentId fragment, Assistant.Editing editing) {
        Snapshot snapshot = editing.snapshot();
        FragmentId id = FragmentViewModel.fileOf(snapshot.get(fragment))
                .orElseThrow(() -> new Refusal("That code is in no file of this working tree."))
                .id();
        FragmentViewModel file = FragmentViewModel.of(snapshot, id);
        return new FileWithDrafts(file, DraftedText.of(file, editing.drafts()));
    }

    /** Every file that has a draft. */
    static List<FileWithDrafts> all(Assistant.Editing editing) {
        return editing.snapshot()
                .findAll(editing.drafts().keySet())
                .filter(it -> it.place().isPresent())
                .flatMap(it -> FragmentViewModel.fileOf(it).stream())
                .map(Fragment::id)
                .distinct()
                .map(id -> around(id, editing))
                .toList();
    }

    /** Converts a range of the full text of a document that is part of this file. */
    TextRange inFile(FragmentId document, TextRange range) {
        int start = text.rangeOf(document)
                .orElseThrow(() -> new Refusal("This code is part of a draft of its class. Save that draft first."))
                .start();
        return new TextRange(start + range.start(), start + range.end());
    }

    /** Changes the drafts so that the file has another text. Returns false if newer typing is in the way. */
    boolean changeTo(String newer, OpenFragments texts) {
        return texts.editor().change(file, text.text(), newer);
    }
}
