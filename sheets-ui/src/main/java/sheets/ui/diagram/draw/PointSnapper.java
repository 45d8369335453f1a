package sheets.ui.diagram.draw;

import java.util.Optional;
import sheets.core.document.diagram.ConnectorEnd;
import sheets.core.document.diagram.ConnectorRouter;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.ui.diagram.canvas.DiagramCanvas;

/** Snaps a mouse position to the nearest grid point, or to a figure's connection port. */
record PointSnapper(DiagramCanvas canvas) {
    double reach() {
        return 6 * canvas.pixel();
    }

    DiagramPoint snap(DiagramPoint at) {
        int grid = Math.max(1, canvas.diagram().grid());
        return new DiagramPoint(
                Math.max(0, Math.rint(at.x() / grid) * grid), Math.max(0, Math.rint(at.y() / grid) * grid));
    }

    /** The figure that a connector would be joined to. */
    Optional<DiagramFigure> targetAt(DiagramPoint at) {
        return canvas.figuresAt(at).filter(it -> !it.form().isOpen()).findFirst();
    }

    Optional<DiagramPoint> portAt(DiagramPoint at) {
        return targetAt(at)
                .flatMap(figure -> ConnectorRouter.portsOf(figure).stream()
                        .filter(port -> port.distanceTo(at) <= reach())
                        .findFirst());
    }

    DiagramFigure attach(DiagramFigure connector, ConnectorEnd end, DiagramPoint at) {
        return targetAt(at)
                .map(target -> end.joined(connector, target, portAt(at)))
                .orElseGet(() -> end.detached(connector, snap(at)));
    }
}
