package sheets.ui.panel.build;

import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.TestStatusCache;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.frame.FragmentNavigator;

/** The panels that run things, and what they share. */
public record RunPanels(
        RunTracker tracker, WindowBuildRunner builds, WindowTestRunner tests, WindowProgramRunner programs) {
    /** Adds the Build, Tests and Run panels to a window. */
    public static RunPanels install(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            DockManager docks,
            RunTracker tracker,
            FragmentNavigator navigator,
            EditorSettings state,
            TestStatusCache statuses) {
        var consoles = new ConsoleOutputView.Factory(backend, navigator, state, docks::focusSheets);
        return new RunPanels(
                tracker,
                new WindowBuildRunner(backend, actions, docks, tracker, consoles),
                new WindowTestRunner(actions, docks, tracker, consoles, statuses),
                new WindowProgramRunner(actions, docks, tracker, consoles));
    }
}
