package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Computes the paths of connectors and other lines. */
public final class ConnectorRouter {
    private static final int CURVE_STEPS = 16;

    private ConnectorRouter() {}

    /** The points that the user can drag: both ends, and the bends between. */
    public static List<DiagramPoint> handlesOf(Diagram diagram, DiagramFigure stroke) {
        Optional<DiagramFigure> from = diagram.find(stroke.get(FigureProperty.FROM));
        Optional<DiagramFigure> to = diagram.find(stroke.get(FigureProperty.TO));
        List<DiagramPoint> points = new ArrayList<>(stroke.points());
        if (from.isPresent() && from.equals(to) && points.isEmpty()) {
            DiagramPoint side = from.get().box().at(1, 0.5);
            DiagramPoint corner = from.get().box().at(1, 0);
            return List.of(side, side.plus(14, 0), corner.plus(14, -10), corner.plus(-16, -10), corner.plus(-16, 0));
        }
        from.ifPresent(figure -> points.add(0, anchor(figure, stroke.get(FigureProperty.FROM_PORT))));
        to.ifPresent(figure -> points.add(anchor(figure, stroke.get(FigureProperty.TO_PORT))));
        boolean square = !diagram.valueOf(stroke, FigureProperty.ROUTE).equals("straight");
        int last = points.size() - 1;
        DiagramPoint second = points.get(1);
        DiagramPoint lastButOne = points.get(last - 1);
        from.filter(any -> stroke.get(FigureProperty.FROM_PORT).isEmpty())
                .ifPresent(figure -> points.set(0, edgeOf(figure, second, square)));
        to.filter(any -> stroke.get(FigureProperty.TO_PORT).isEmpty())
                .ifPresent(figure -> points.set(last, edgeOf(figure, lastButOne, square)));
        return points;
    }

    /** The line that is drawn. A curve is approximated by short segments. */
    public static List<DiagramPoint> pathOf(Diagram diagram, DiagramFigure stroke) {
        List<DiagramPoint> handles = handlesOf(diagram, stroke);
        String route =
                stroke.form() == FigureShapeKind.FREEHAND ? "straight" : diagram.valueOf(stroke, FigureProperty.ROUTE);
        DiagramPoint start = handles.get(0);
        DiagramPoint end = handles.get(handles.size() - 1);
        DiagramPoint out = heading(diagram.find(stroke.get(FigureProperty.FROM)), start, handles.get(1));
        DiagramPoint in = heading(diagram.find(stroke.get(FigureProperty.TO)), end, handles.get(handles.size() - 2));
        return route.equals("elbow")
                ? elbows(handles, out, in)
                : route.equals("curved") ? curve(handles, out, in) : handles;
    }

    /** The point at a fraction of a path's length. */
    public static DiagramPoint along(List<DiagramPoint> path, double share) {
        double left = share
                * IntStream.range(1, path.size())
                        .mapToDouble(i -> path.get(i - 1).distanceTo(path.get(i)))
                        .sum();
        for (int i = 1; i < path.size(); i++) {
            double step = path.get(i - 1).distanceTo(path.get(i));
            if (left <= step && step > 0) {
                return path.get(i - 1).towards(path.get(i), left / step);
            }
            left -= step;
        }
        return path.get(path.size() - 1);
    }

    /** The places on a figure's edge that a connector can be fixed to. */
    public static List<DiagramPoint> portsOf(DiagramFigure figure) {
        BoundingBox box = figure.box();
        List<DiagramPoint> sides = figure.form().isOpen()
                ? List.of()
                : List.of(box.at(0.5, 0), box.at(1, 0.5), box.at(0.5, 1), box.at(0, 0.5));
        return sides.stream().map(side -> edgeOf(figure, side, false)).toList();
    }

    private static DiagramPoint anchor(DiagramFigure figure, String port) {
        DiagramPoint share = DiagramPoint.parse(port.isEmpty() ? "0.5,0.5" : port);
        return figure.box().at(share.x(), share.y());
    }

    /** Where the ray from the figure's centre towards a point crosses its outline. */
    private static DiagramPoint edgeOf(DiagramFigure figure, DiagramPoint aim, boolean square) {
        DiagramPoint centre = figure.box().centre();
        DiagramPoint way = square ? side(figure.box(), aim) : aim.plus(-centre.x(), -centre.y());
        List<DiagramPoint> corners = figure.corners();
        double farthest = 0;
        for (int i = 0; i < corners.size(); i++) {
            DiagramPoint a = corners.get(i).plus(-centre.x(), -centre.y());
            DiagramPoint b = corners.get((i + 1) % corners.size()).plus(-centre.x(), -centre.y());
            double cross = way.x() * (b.y() - a.y()) - way.y() * (b.x() - a.x());
            double onSide = (a.x() * way.y() - a.y() * way.x()) / cross;
            if (onSide >= -1e-9 && onSide <= 1 + 1e-9) {
                farthest = Math.max(farthest, (a.x() * b.y() - a.y() * b.x()) / cross);
            }
        }
        return centre.plus(way.x() * farthest, way.y() * farthest);
    }

    /** The outward unit normal of the box's side that is nearest to a point. */
    private static DiagramPoint side(BoundingBox box, DiagramPoint point) {
        double dx = point.x() - box.centre().x();
        double dy = point.y() - box.centre().y();
        return Math.abs(dx) - box.width() / 2 >= Math.abs(dy) - box.height() / 2
                ? new DiagramPoint(dx < 0 ? -1 : 1, 0)
                : new DiagramPoint(0, dy < 0 ? -1 : 1);
    }

    private static DiagramPoint heading(Optional<DiagramFigure> figure, DiagramPoint end, DiagramPoint next) {
        return figure.map(it -> side(it.box(), end))
                .orElseGet(() -> side(new BoundingBox(end.x(), end.y(), 0, 0), next));
    }

    private static List<DiagramPoint> elbows(List<DiagramPoint> handles, DiagramPoint out, DiagramPoint in) {
        List<DiagramPoint> path = new ArrayList<>(List.of(handles.get(0)));
        boolean across = out.x() != 0;
        for (int i = 1; i < handles.size(); i++) {
            DiagramPoint from = handles.get(i - 1);
            DiagramPoint to = handles.get(i);
            if (i == handles.size() - 1 && across == (in.x() != 0)) {
                DiagramPoint middle = i == 1 && out.equals(in) ? beyondBoth(from, to, out) : from.towards(to, 0.5);
                path.add(across ? new DiagramPoint(middle.x(), from.y()) : new DiagramPoint(from.x(), middle.y()));
                path.add(across ? new DiagramPoint(middle.x(), to.y()) : new DiagramPoint(to.x(), middle.y()));
            } else {
                path.add(across ? new DiagramPoint(to.x(), from.y()) : new DiagramPoint(from.x(), to.y()));
            }
            path.add(to);
        }
        return path;
    }

    private static DiagramPoint beyondBoth(DiagramPoint one, DiagramPoint other, DiagramPoint way) {
        return BoundingBox.around(List.of(one, other)).grown(20).at((1 + way.x()) / 2, (1 + way.y()) / 2);
    }

    /** Cubic curves through the handles, which meet their figures at right angles. */
    private static List<DiagramPoint> curve(List<DiagramPoint> handles, DiagramPoint out, DiagramPoint in) {
        List<DiagramPoint> path = new ArrayList<>(List.of(handles.get(0)));
        for (int i = 1; i < handles.size(); i++) {
            DiagramPoint from = handles.get(i - 1);
            DiagramPoint to = handles.get(i);
            double reach = from.distanceTo(to) * 0.4;
            DiagramPoint first =
                    i == 1 ? from.plus(out.x() * reach, out.y() * reach) : ahead(from, handles.get(i - 2), to);
            DiagramPoint second = i == handles.size() - 1
                    ? to.plus(in.x() * reach, in.y() * reach)
                    : ahead(to, handles.get(i + 1), from);
            for (int step = 1; step <= CURVE_STEPS; step++) {
                double t = step / (double) CURVE_STEPS;
                DiagramPoint middle = first.towards(second, t);
                path.add(
                        from.towards(first, t).towards(middle, t).towards(middle.towards(second.towards(to, t), t), t));
            }
        }
        return path;
    }

    /** A control point: from a handle, a fifth of the way that leads from one neighbour to the other. */
    private static DiagramPoint ahead(DiagramPoint handle, DiagramPoint behind, DiagramPoint next) {
        return handle.plus((next.x() - behind.x()) / 5, (next.y() - behind.y()) / 5);
    }
}
