package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Either end of a connector. */
public enum ConnectorEnd {
    START(FigureProperty.FROM, FigureProperty.FROM_PORT),
    FINISH(FigureProperty.TO, FigureProperty.TO_PORT);

    final FigureProperty figure;
    private final FigureProperty port;

    ConnectorEnd(FigureProperty figure, FigureProperty port) {
        this.figure = figure;
        this.port = port;
    }

    public boolean isJoined(DiagramFigure connector) {
        return !connector.get(figure).isEmpty();
    }

    DiagramPoint of(List<DiagramPoint> path) {
        return path.get(this == START ? 0 : path.size() - 1);
    }

    /** Attaches this end to a figure, at a fixed point if one is given, and otherwise at the nearest. */
    public DiagramFigure joined(DiagramFigure connector, DiagramFigure target, Optional<DiagramPoint> at) {
        String fixed = at.map(target.box()::fractionOf)
                .map(share -> new DiagramPoint(clamped(share.x()), clamped(share.y())).toString())
                .orElse("");
        return connector
                .withPoints(withoutThisEnd(connector))
                .with(figure, target.key())
                .with(port, fixed);
    }

    /** Detaches this end, and leaves it at a point. */
    public DiagramFigure detached(DiagramFigure connector, DiagramPoint at) {
        List<DiagramPoint> points = withoutThisEnd(connector);
        points.add(this == START ? 0 : points.size(), at);
        return connector.withPoints(points).with(figure, "").with(port, "");
    }

    private List<DiagramPoint> withoutThisEnd(DiagramFigure connector) {
        List<DiagramPoint> points = new ArrayList<>(connector.points());
        if (!isJoined(connector)) {
            points.remove(this == START ? 0 : points.size() - 1);
        }
        return points;
    }

    private static double clamped(double share) {
        return Math.max(0, Math.min(1, share));
    }
}
