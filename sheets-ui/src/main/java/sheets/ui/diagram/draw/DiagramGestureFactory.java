package sheets.ui.diagram.draw;

import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.ConnectorEnd;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.ui.diagram.canvas.DiagramCanvas;
import sheets.ui.diagram.canvas.DragGesture;

/** Creates the drag that a mouse press starts in the diagram editor. */
final class DiagramGestureFactory {
    private static final double SMOOTHING = 3;

    private final DiagramEditorPage page;
    private final DiagramCanvas canvas;
    private final PointSnapper snapper;
    private final List<DiagramPoint> corners = new ArrayList<>();

    DiagramGestureFactory(DiagramEditorPage page) {
        this.page = page;
        canvas = page.canvas();
        snapper = new PointSnapper(canvas);
    }

    SelectionHandles handles() {
        return new SelectionHandles(page.chosen(), snapper, snapper.reach());
    }

    PointSnapper snapper() {
        return snapper;
    }

    /** The corners clicked so far for a new polygon. */
    List<DiagramPoint> corners() {
        return corners;
    }

    Optional<DragGesture> selecting(DiagramPoint at, MouseEvent event) {
        Optional<SelectionHandles.Handle> handle = handles().at(at);
        if (snapper.portAt(at)
                .filter(port -> handle.filter(it -> it.at().distanceTo(at) <= port.distanceTo(at))
                        .isEmpty())
                .isPresent()) {
            return Optional.of(drawing(FigureShapeKind.CONNECTOR, at));
        }
        if (handle.isPresent()) {
            return Optional.of(new Drag(handle.get().step(), handle.get().drag(), Set.of()));
        }
        return canvas.figureAt(at).map(figure -> {
            var pressed = new FigureSelection(canvas.diagram(), Set.of(figure.key()));
            canvas.selectForPress(pressed.withGroups().keys(), event);
            FigureSelection moving = page.chosen();
            DiagramPoint corner = moving.bounds().at(0, 0);
            return new Drag(
                    "Move",
                    (to, drag) -> {
                        DiagramPoint goal = snapper.snap(corner.plus(to.x() - at.x(), to.y() - at.y()));
                        return moving.moved(goal.x() - corner.x(), goal.y() - corner.y());
                    },
                    Set.of());
        });
    }

    DragGesture drawing(FigureShapeKind form, DiagramPoint at) {
        Diagram before = canvas.diagram();
        String key = before.freeKeys().next();
        List<DiagramPoint> trail = new ArrayList<>(List.of(at));
        BiFunction<DiagramPoint, MouseEvent, Diagram> drag = (to, event) -> {
            if (trail.get(trail.size() - 1).distanceTo(to) > SMOOTHING * canvas.pixel()) {
                trail.add(new DiagramPoint(Math.max(0, to.x()), Math.max(0, to.y())));
            }
            return before.with(page.onLayer(
                    form == FigureShapeKind.FREEHAND && trail.size() > 1
                            ? DiagramFigure.through(key, form, trail)
                            : figureOf(key, form, at, to)));
        };
        return new Drag("Draw", drag, Set.of(key)) {
            @Override
            public void click() {
                if (form == FigureShapeKind.POLYGON) {
                    addCorner(snapper.snap(at));
                } else if (!form.isOpen()) {
                    page.add(withDefaultSize(key, form, at));
                }
            }
        };
    }

    /** A figure of the default size, with its top left corner at a point. */
    DiagramFigure withDefaultSize(String key, FigureShapeKind form, DiagramPoint at) {
        int height = form == FigureShapeKind.DIAMOND || form == FigureShapeKind.TRIANGLE ? 80 : 60;
        DiagramPoint far = at.plus(120, form == FigureShapeKind.TEXT ? 30 : form.isOpen() ? 0 : height);
        return form.isOpen()
                ? DiagramFigure.through(key, form, List.of(snapper.snap(at), snapper.snap(far)))
                : figureOf(key, form, at, far);
    }

    /** Adds the polygon whose corners have been clicked. Returns whether one had been started. */
    boolean closePolygon() {
        List<DiagramPoint> all = List.copyOf(corners);
        corners.clear();
        if (all.size() > 2) {
            page.add(DiagramFigure.through(canvas.diagram().freeKeys().next(), FigureShapeKind.POLYGON, all));
        }
        return !all.isEmpty();
    }

    private void addCorner(DiagramPoint at) {
        if (corners.size() > 2 && corners.get(0).distanceTo(at) <= snapper.reach()) {
            closePolygon();
        } else {
            corners.add(at);
            canvas.repaint();
        }
    }

    private DiagramFigure figureOf(String key, FigureShapeKind form, DiagramPoint from, DiagramPoint to) {
        List<DiagramPoint> ends = List.of(snapper.snap(from), snapper.snap(to));
        BoundingBox spanned = BoundingBox.around(ends);
        var box = new BoundingBox(
                spanned.x(), spanned.y(), Math.max(10, spanned.width()), Math.max(10, spanned.height()));
        return switch (form) {
            case CONNECTOR -> {
                DiagramFigure line = snapper.attach(DiagramFigure.through(key, form, ends), ConnectorEnd.START, from);
                yield snapper.attach(line, ConnectorEnd.FINISH, to);
            }
            case LINE, ARROW, FREEHAND -> DiagramFigure.through(key, form, ends);
            case POLYGON -> DiagramFigure.through(key, form, hexagonIn(box));
            default ->
                DiagramFigure.in(key, form, box).with(FigureProperty.LABEL, form == FigureShapeKind.TEXT ? "Text" : "");
        };
    }

    private static List<DiagramPoint> hexagonIn(BoundingBox box) {
        return List.of(
                box.at(0.25, 0), box.at(0.75, 0), box.at(1, 0.5), box.at(0.75, 1), box.at(0.25, 1), box.at(0, 0.5));
    }

    private class Drag implements DragGesture {
        private final String step;
        private final BiFunction<DiagramPoint, MouseEvent, Diagram> drag;
        private final Set<String> made;

        Drag(String step, BiFunction<DiagramPoint, MouseEvent, Diagram> drag, Set<String> made) {
            this.step = step;
            this.drag = drag;
            this.made = made;
        }

        @Override
        public void dragTo(DiagramPoint at, MouseEvent event) {
            canvas.show(drag.apply(at, event));
        }

        @Override
        public void finish() {
            corners.clear();
            if (made.isEmpty()) {
                page.save(step, canvas.diagram());
                page.selected();
            } else {
                canvas.diagram().among(made).findFirst().ifPresent(page::add);
            }
        }
    }
}
