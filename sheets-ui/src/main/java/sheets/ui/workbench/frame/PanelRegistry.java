package sheets.ui.workbench.frame;

import java.util.function.Supplier;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;

/** Adds side panels to the window. */
public record PanelRegistry(ActionRegistry actions, DockManager docks) {
    /** Adds a panel, with the command {@code focus-ID} that goes to it. It is built when it is first shown. */
    public DockableTab add(String id, String title, Supplier<DockableTab.Content> build) {
        var part = new DockableTab(id, title, false, build);
        docks.register(part);
        actions.add("focus-" + id, title, () -> docks.activate(part));
        return part;
    }

    /** Shows a number beside a panel's title, unless it is 0. */
    public void showCount(String id, int number) {
        String title = actions.titleOf("focus-" + id);
        docks.part(id).ifPresent(part -> part.setTitle(number == 0 ? title : title + "  " + number));
    }
}
