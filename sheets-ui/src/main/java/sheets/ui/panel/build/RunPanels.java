package sheets.ui.panel.build;

import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PanelRegistry;

/** The panels that run things, and what they share. */
public record RunPanels(
        RunTracker tracker, WindowBuildRunner builds, WindowTestRunner tests, WindowProgramRunner programs) {
    /** Adds the Build, Tests and Run panels to a window. */
    public static RunPanels install(
            SheetViewContext host,
            BackgroundTaskTracker tasks,
            FragmentNavigator navigator,
            EditorTabManager tabs,
            PanelRegistry panels) {
        var tracker = new RunTracker(host.backend(), tasks, host.draftSaver());
        var consoles = new ConsoleOutputView.Factory(host.backend(), navigator, host.state(), tabs::takeFocus);
        return new RunPanels(
                tracker,
                new WindowBuildRunner(tracker, consoles, panels),
                new WindowTestRunner(tracker, consoles, panels, host.testStatus()),
                new WindowProgramRunner(tracker, consoles, panels));
    }
}
