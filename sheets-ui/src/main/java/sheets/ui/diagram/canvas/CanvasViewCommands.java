package sheets.ui.diagram.canvas;

import static sheets.ui.look.Widgets.px;

import java.util.Set;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPalette;
import sheets.ui.diagram.picture.DiagramImageExporter;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.WindowContext;

/** The commands that graphs and diagrams share. */
public final class CanvasViewCommands {
    static final String FIT = "fit";
    static final String EXPORT = "export-picture";

    private CanvasViewCommands() {}

    public static void install(WindowContext workspace) {
        ActionRegistry actions = workspace.host().actions();
        CommandPrecondition<CanvasTabPage> page =
                CanvasTabPage.need(workspace, CanvasTabPage.class, "Open a graph or a diagram first.");
        CommandPrecondition<CanvasTabPage> inUse = page.where(CanvasTabPage::isInUse, "");
        actions.add(FIT, "Fit to Window", page, it -> it.canvas.fit());
        actions.add("toggle-overview", "Overview", page, it -> it.canvas.toggleOverview());
        actions.setCheckedWhen(
                "toggle-overview",
                () -> page.find().get().filter(it -> it.canvas.showsOverview()).isPresent());
        actions.add(EXPORT, "Export as SVG or PNG…", page, it -> export(workspace, it.picture(), it.isGraph()));
        actions.overrideWhen("zoom-in", inUse, it -> it.canvas.zoomBy(1.25));
        actions.overrideWhen("zoom-out", inUse, it -> it.canvas.zoomBy(0.8));
        actions.overrideWhen("zoom-reset", inUse, it -> it.canvas.zoomBy(it.canvas.pixel()));
        actions.overrideWhen(
                "select-all",
                inUse,
                it -> it.canvas.selectAndNotify(it.canvas.diagram().visible().stream()
                        .filter(figure -> !it.canvas.diagram().layerOf(figure).locked())
                        .map(DiagramFigure::key)
                        .toList()));
        actions.overrideWhen("context-menu", inUse, it -> it.menu().show(it.canvas, px(24), px(24)));
        actions.overrideWhen("cancel", inUse, it -> {
            if (!it.canvas.cancelDrag()) {
                it.canvas.selectAndNotify(Set.of());
            }
        });
    }

    private static void export(WindowContext workspace, Diagram picture, boolean isGraph) {
        DiagramPalette palette = Theme.palette();
        workspace
                .prompts()
                .chooseFile(
                        "Export as SVG or PNG",
                        workspace.backend().root(),
                        picture.title().replaceAll("[^\\p{L}\\p{N}]+", "-") + ".svg",
                        file -> workspace
                                .backend()
                                .write(
                                        project -> {
                                            DiagramImageExporter.write(file, picture, palette, isGraph);
                                            return file;
                                        },
                                        written -> workspace.backend().notices().say("Wrote " + written)));
    }
}
