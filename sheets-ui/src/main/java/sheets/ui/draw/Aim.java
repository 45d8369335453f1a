package sheets.ui.draw;

import java.util.Optional;
import sheets.core.diagram.End;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Point;
import sheets.core.diagram.Routes;
import sheets.ui.canvas.Canvas;

/** Snaps a mouse position to the nearest grid point, or to a figure's connection port. */
record Aim(Canvas canvas) {
    double reach() {
        return 6 * canvas.pixel();
    }

    Point snap(Point at) {
        int grid = Math.max(1, canvas.diagram().grid());
        return new Point(Math.max(0, Math.rint(at.x() / grid) * grid), Math.max(0, Math.rint(at.y() / grid) * grid));
    }

    /** The figure that a connector would be joined to. */
    Optional<Figure> targetAt(Point at) {
        return canvas.figuresAt(at).filter(it -> !it.form().isOpen()).findFirst();
    }

    Optional<Point> portAt(Point at) {
        return targetAt(at)
                .flatMap(figure -> Routes.portsOf(figure).stream()
                        .filter(port -> port.distanceTo(at) <= reach())
                        .findFirst());
    }

    Figure attach(Figure connector, End end, Point at) {
        return targetAt(at)
                .map(target -> end.joined(connector, target, portAt(at)))
                .orElseGet(() -> end.loosened(connector, snap(at)));
    }
}
