package sheets.ui.canvas;

import static sheets.ui.look.Widgets.px;

import java.util.Set;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Palette;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Theme;
import sheets.ui.picture.Exports;

/** The commands that graphs and diagrams share. */
public final class CanvasCommands {
    static final String FIT = "fit";
    static final String EXPORT = "export-picture";

    private CanvasCommands() {}

    public static void install(Workspace workspace) {
        Actions actions = workspace.host().actions();
        Need<CanvasPage> page = CanvasPage.need(workspace, CanvasPage.class, "Open a graph or a diagram first.");
        Need<CanvasPage> inUse = page.where(CanvasPage::isInUse, "");
        actions.add(FIT, "Fit to Window", page, it -> it.canvas.fit());
        actions.add("toggle-overview", "Overview", page, it -> it.canvas.toggleOverview());
        actions.tick(
                "toggle-overview",
                () -> page.find().get().filter(it -> it.canvas.showsOverview()).isPresent());
        actions.add(EXPORT, "Export as SVG or PNG…", page, it -> export(workspace, it.picture(), it.isGraph()));
        actions.divert("zoom-in", inUse, it -> it.canvas.zoomBy(1.25));
        actions.divert("zoom-out", inUse, it -> it.canvas.zoomBy(0.8));
        actions.divert("zoom-reset", inUse, it -> it.canvas.zoomBy(it.canvas.pixel()));
        actions.divert(
                "select-all",
                inUse,
                it -> it.canvas.choose(it.canvas.diagram().visible().stream()
                        .filter(figure -> !it.canvas.diagram().layerOf(figure).locked())
                        .map(Figure::key)
                        .toList()));
        actions.divert("context-menu", inUse, it -> it.menu().show(it.canvas, px(24), px(24)));
        actions.divert("cancel", inUse, it -> {
            if (!it.canvas.cancelDrag()) {
                it.canvas.choose(Set.of());
            }
        });
    }

    private static void export(Workspace workspace, Diagram picture, boolean isGraph) {
        Palette palette = Theme.palette();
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
                                            Exports.write(file, picture, palette, isGraph);
                                            return file;
                                        },
                                        written -> workspace.backend().notices().say("Wrote " + written)));
    }
}
