package sheets.ui.panel.inspect;

import java.util.List;
import java.util.function.Function;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;

/** Makes the lists that side panels consist of. */
public record SidePanelListFactory(
        AsyncProjectAccess backend, EditorTabManager tabs, EditorSettings state, EditorEventPublisher editorEvents) {
    /** @param hint the text to show while the list is empty */
    SidePanelList list(String name, String hint) {
        return new SidePanelList(name, hint, state.fonts(), tabs::takeFocus);
    }

    /** @param reader is called on the Swing thread, and returns a job that runs in the background */
    CurrentFragmentInfoPanel followingCaret(
            String name,
            String hint,
            Function<CurrentFragmentInfoPanel.Subject, Function<Snapshot, List<SidePanelRow>>> reader) {
        var panel = new CurrentFragmentInfoPanel(backend, tabs, list(name, hint), reader);
        editorEvents.onCaretMoved(panel::follow);
        return panel;
    }
}
