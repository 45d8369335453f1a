package sheets.ui.editor.host;

import java.util.function.Consumer;
import sheets.core.model.Draft;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.look.SheetFonts;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.names.NameSearchIndex;

/**
 * The services that a sheet view needs from its window.
 *
 * @param showDraft opens a card that shows both sides of a conflict, or a parked draft
 */
public record SheetViewContext(
        AsyncProjectAccess backend,
        OpenFragments texts,
        WindowDraftSaver draftSaver,
        EditorSettings state,
        ActionRegistry actions,
        ChangedLinesCache changedLines,
        BlameCache blame,
        CodeAnalysisCache analysis,
        AttributeCache attributes,
        TestStatusCache testStatus,
        WindowStateStore windowState,
        NameSearchIndex names,
        CustomViewerRegistry viewers,
        InlineDiagramPainter diagrams,
        Consumer<Draft> showDraft) {
    public SheetFonts fonts() {
        return state.fonts();
    }

    public int lineHeight() {
        return fonts().lineHeight();
    }

    /** The room for a date and an author in the gutter, or 0 while blame is hidden. */
    public int blameTextWidth() {
        return blame.isShown() ? 15 * fonts().lineNumber().getSize() : 0;
    }

    public ExpertRegistry experts() {
        return backend.experts();
    }
}
