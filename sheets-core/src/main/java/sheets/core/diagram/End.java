package sheets.core.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Either end of a connector. */
public enum End {
    START(Property.FROM, Property.FROM_PORT),
    FINISH(Property.TO, Property.TO_PORT);

    final Property figure;
    private final Property port;

    End(Property figure, Property port) {
        this.figure = figure;
        this.port = port;
    }

    public boolean isJoined(Figure connector) {
        return !connector.get(figure).isEmpty();
    }

    Point of(List<Point> path) {
        return path.get(this == START ? 0 : path.size() - 1);
    }

    /** Attaches this end to a figure, at a fixed point if one is given, and otherwise at the nearest. */
    public Figure joined(Figure connector, Figure target, Optional<Point> at) {
        return connector
                .withPoints(withoutThisEnd(connector))
                .with(figure, target.key())
                .with(
                        port,
                        at.map(target.box()::shareOf)
                                .map(share -> new Point(
                                                Math.max(0, Math.min(1, share.x())),
                                                Math.max(0, Math.min(1, share.y())))
                                        .toString())
                                .orElse(""));
    }

    /** Detaches this end, and leaves it at a point. */
    public Figure loosened(Figure connector, Point at) {
        List<Point> points = withoutThisEnd(connector);
        points.add(this == START ? 0 : points.size(), at);
        return connector.withPoints(points).with(figure, "").with(port, "");
    }

    private List<Point> withoutThisEnd(Figure connector) {
        List<Point> points = new ArrayList<>(connector.points());
        if (!isJoined(connector)) {
            points.remove(this == START ? 0 : points.size() - 1);
        }
        return points;
    }
}
