package sheets.ui.panel.query;

import java.util.Optional;
import javax.swing.JTextField;
import sheets.core.term.TermDeclaration;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.workbench.names.NameSearchIndex;

/** Adds completion to query fields, and keeps the earlier queries that they offer. */
public record QueryCompletionInstaller(
        AsyncProjectAccess backend, EditorSettings state, WindowStateStore windowState, NameSearchIndex nameIndex) {
    private static final int MOST_KEPT = 50;

    /**
     * Adds completion to a field, for the field's lifetime.
     *
     * @param only the term whose value the field holds, or empty if it holds a whole query
     */
    public void install(JTextField field, Optional<TermDeclaration> only) {
        new QueryCompletionPopup(field, backend, state, windowState, nameIndex, only).hide();
    }

    public void remember(String query) {
        windowState.noteRecent(QueryCompletionPopup.HISTORY, query, MOST_KEPT);
    }
}
