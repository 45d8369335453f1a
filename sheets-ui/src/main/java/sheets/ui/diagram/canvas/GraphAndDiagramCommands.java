package sheets.ui.diagram.canvas;

import static sheets.ui.look.Widgets.px;

import java.nio.file.Path;
import java.util.Set;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.picture.DiagramImageExporter;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.ExportFileChooser;

/** The commands that graphs and diagrams share. */
public record GraphAndDiagramCommands(
        AsyncProjectAccess backend, ActionRegistry actions, EditorTabManager tabs, ExportFileChooser exports) {
    static final String FIT = "fit";
    static final String EXPORT = "export-picture";

    public void install() {
        CommandPrecondition<CanvasTabPage> page =
                CanvasTabPage.need(tabs, CanvasTabPage.class, "Open a graph or a diagram first.");
        CommandPrecondition<CanvasTabPage> inUse = page.where(CanvasTabPage::isInUse, "");
        actions.add(FIT, "Fit to Window", page, it -> it.canvas.fit());
        actions.add("toggle-overview", "Overview", page, it -> it.canvas.toggleOverview());
        actions.setCheckedWhen("toggle-overview", () -> page.holdsWith(it -> it.canvas.showsOverview()));
        actions.add(EXPORT, "Export as SVG or PNG…", page, it -> export(it.picture(), it.isGraph()));
        actions.overrideWhen(WindowCommandIds.ZOOM_IN, inUse, it -> it.canvas.zoomBy(1.25));
        actions.overrideWhen(WindowCommandIds.ZOOM_OUT, inUse, it -> it.canvas.zoomBy(0.8));
        actions.overrideWhen("zoom-reset", inUse, it -> it.canvas.zoomBy(it.canvas.pixel()));
        actions.overrideWhen(
                "select-all", inUse, it -> it.canvas.selectUnlocked(it.canvas.diagram().visible().stream()));
        actions.overrideWhen("context-menu", inUse, it -> it.menu().show(it.canvas, px(24), px(24)));
        actions.overrideWhen("cancel", inUse, it -> {
            if (!it.canvas.cancelDrag()) {
                it.canvas.selectAndNotify(Set.of());
            }
        });
    }

    private void export(Diagram picture, boolean isGraph) {
        DiagramColorPalette palette = Theme.palette();
        String name = picture.title().replaceAll("[^\\p{L}\\p{N}]+", "-") + ".svg";
        exports.choose(
                "Export as SVG or PNG",
                backend.root(),
                name,
                file -> backend.runTask("Exporting", project -> write(file, picture, palette, isGraph), backend::say));
    }

    private static String write(Path file, Diagram picture, DiagramColorPalette palette, boolean isGraph) {
        DiagramImageExporter.write(file, picture, palette, isGraph);
        return "Wrote " + file;
    }
}
