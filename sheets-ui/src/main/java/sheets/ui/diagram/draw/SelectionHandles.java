package sheets.ui.diagram.draw;

import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.ConnectorEnd;
import sheets.core.document.diagram.ConnectorRouter;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.document.diagram.FigureToPrimitiveConverter;

/**
 * The drag handles of the selected figures, and the change that dragging each one makes.
 *
 * @param reach how close the mouse must be to a handle
 */
record SelectionHandles(FigureSelection selected, PointSnapper snapper, double reach) {
    /** @param isMinor true for a handle that is not a point of the figure, such as one that adds a bend */
    record Handle(DiagramPoint at, boolean isMinor, String step, BiFunction<DiagramPoint, MouseEvent, Diagram> drag) {}

    Optional<Handle> at(DiagramPoint point) {
        return all().stream()
                .filter(it -> it.at().distanceTo(point) <= reach)
                .min(Comparator.comparingDouble(it -> it.at().distanceTo(point)));
    }

    List<Handle> all() {
        List<DiagramFigure> figures = selected.figures().toList();
        if (figures.isEmpty()) {
            return List.of();
        }
        DiagramFigure only = figures.get(0);
        boolean byPoints = figures.size() == 1 && only.form().hasPoints() && only.form() != FigureShapeKind.FREEHAND;
        return byPoints ? ofPoints(only) : ofBox(selected.bounds());
    }

    /** The diagram without the bend at a point, or empty if there is no bend there. */
    Optional<Diagram> withoutBendAt(DiagramPoint point) {
        return selected.figures()
                .filter(it -> selected.keys().size() == 1 && it.form() != FigureShapeKind.FREEHAND)
                .findFirst()
                .flatMap(figure -> {
                    List<DiagramPoint> handles = pointsOf(figure);
                    boolean closed = figure.form() == FigureShapeKind.POLYGON;
                    int first = Math.min(1, handles.size());
                    List<DiagramPoint> bends =
                            closed ? handles : handles.subList(first, Math.max(first, handles.size() - 1));
                    return bends.stream()
                            .filter(bend -> bend.distanceTo(point) <= reach && (!closed || handles.size() > 3))
                            .findFirst()
                            .map(bend -> selected.diagram()
                                    .with(figure.withPoints(figure.points().stream()
                                            .filter(it -> !it.equals(bend))
                                            .toList())));
                });
    }

    /** The resize handles. They sit just outside the box, because the ports are on its edge. */
    private List<Handle> ofBox(BoundingBox box) {
        List<Handle> handles = new ArrayList<>();
        for (int place = 0; place < 9; place++) {
            int across = place % 3;
            int down = place / 3;
            if (across != 1 || down != 1) {
                DiagramPoint at = box.grown(reach).at(across / 2.0, down / 2.0);
                DiagramPoint corner = box.at(across / 2.0, down / 2.0);
                handles.add(new Handle(at, false, "Resize", (to, event) -> {
                    DiagramPoint goal = snapper.snap(to.plus(corner.x() - at.x(), corner.y() - at.y()));
                    return resized(box, across, down, goal, event.isShiftDown());
                }));
            }
        }
        return handles;
    }

    private Diagram resized(BoundingBox box, int across, int down, DiagramPoint to, boolean keepsShape) {
        double width = across == 1 ? box.width() : Math.max(10, across == 0 ? box.right() - to.x() : to.x() - box.x());
        double free = down == 1 ? box.height() : Math.max(10, down == 0 ? box.bottom() - to.y() : to.y() - box.y());
        double height = keepsShape && box.width() > 0 ? width * box.height() / box.width() : free;
        double left = across == 0 ? box.right() - width : box.x();
        double top = down == 0 ? box.bottom() - height : box.y();
        var newer = new BoundingBox(left, top, width, height);
        return selected.diagram()
                .changing(
                        selected.keys(),
                        figure -> figure.resized(BoundingBox.around(
                                Stream.of(figure.box().at(0, 0), figure.box().at(1, 1))
                                        .map(box::fractionOf)
                                        .map(share -> newer.at(share.x(), share.y()))
                                        .toList())));
    }

    private List<DiagramPoint> pointsOf(DiagramFigure figure) {
        return figure.form().isOpen() ? ConnectorRouter.handlesOf(selected.diagram(), figure) : figure.points();
    }

    private List<Handle> ofPoints(DiagramFigure figure) {
        Diagram diagram = selected.diagram();
        List<DiagramPoint> points = pointsOf(figure);
        int first = ConnectorEnd.START.isJoined(figure) ? 1 : 0;
        List<DiagramPoint> own = points.subList(first, points.size() - (ConnectorEnd.FINISH.isJoined(figure) ? 1 : 0));
        List<Handle> handles = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int index = i - first;
            if (figure.form() == FigureShapeKind.CONNECTOR && (i == 0 || i == points.size() - 1)) {
                ConnectorEnd end = i == 0 ? ConnectorEnd.START : ConnectorEnd.FINISH;
                handles.add(new Handle(
                        points.get(i), false, "Connect", (to, event) -> diagram.with(snapper.attach(figure, end, to))));
            } else {
                handles.add(new Handle(
                        points.get(i), false, "Reshape", (to, event) -> spliced(figure, own, index, index + 1, to)));
            }
            if (i + 1 < points.size() || figure.form() == FigureShapeKind.POLYGON) {
                double share = figure.get(FigureProperty.LABEL).isEmpty() ? 0.5 : 0.25;
                DiagramPoint middle = points.size() == 2
                        ? ConnectorRouter.along(ConnectorRouter.pathOf(diagram, figure), share)
                        : points.get(i).towards(points.get((i + 1) % points.size()), 0.5);
                handles.add(new Handle(
                        middle, true, "Bend", (to, event) -> spliced(figure, own, index + 1, index + 1, to)));
            }
        }
        if (figure.form().isOpen() && !figure.get(FigureProperty.LABEL).isEmpty()) {
            List<DiagramPoint> path = ConnectorRouter.pathOf(diagram, figure);
            DiagramPoint label =
                    new FigureToPrimitiveConverter(diagram, DiagramColorPalette.LIGHT).labelPlaceOf(figure);
            handles.add(new Handle(
                    label.plus(0, -12),
                    true,
                    "Move Label",
                    (to, event) -> diagram.with(figure.with(FigureProperty.LABEL_AT, nearestShare(path, to)))));
        }
        return handles;
    }

    /** How far along a path it comes nearest to a point, from 0 to 1. */
    private static String nearestShare(List<DiagramPoint> path, DiagramPoint point) {
        Comparator<Double> nearness =
                Comparator.comparingDouble(it -> ConnectorRouter.along(path, it).distanceTo(point));
        return DiagramPoint.format(IntStream.rangeClosed(0, 100)
                .mapToObj(it -> it / 100.0)
                .min(nearness)
                .orElseThrow());
    }

    /** Replaces a range of a figure's points by one point. */
    private Diagram spliced(DiagramFigure figure, List<DiagramPoint> points, int from, int to, DiagramPoint between) {
        List<DiagramPoint> newer = new ArrayList<>(points);
        newer.subList(from, to).clear();
        newer.add(from, snapper.snap(between));
        return selected.diagram().with(figure.withPoints(newer));
    }
}
