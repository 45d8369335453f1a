package sheets.ui.column;

import java.util.function.Consumer;
import sheets.core.model.Draft;
import sheets.ui.action.Actions;
import sheets.ui.look.Typefaces;
import sheets.ui.names.NameIndex;
import sheets.ui.text.Committer;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;
import sheets.ui.work.WindowMemory;

/**
 * The services that a sheet view needs from its window.
 *
 * @param showDraft opens a card that shows both sides of a conflict, or a parked draft
 */
public record SheetHost(
        Backend backend,
        OpenTexts texts,
        Committer committer,
        EditorState state,
        Actions actions,
        HeadMarks headMarks,
        Findings findings,
        Flags flags,
        WindowMemory memory,
        NameIndex names,
        Viewers viewers,
        Pictures pictures,
        Consumer<Draft> showDraft) {

    public Typefaces fonts() {
        return state.fonts();
    }
}
