package sheets.ui.draw;

import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.End;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.core.diagram.Selected;
import sheets.ui.canvas.Canvas;
import sheets.ui.canvas.Gesture;

/** Creates the drag that a mouse press starts in the diagram editor. */
final class Gestures {
    private static final double SMOOTHING = 3;

    private final DiagramPage page;
    private final Canvas canvas;
    private final Aim aim;
    private final List<Point> corners = new ArrayList<>();

    Gestures(DiagramPage page) {
        this.page = page;
        canvas = page.canvas();
        aim = new Aim(canvas);
    }

    Handles handles() {
        return new Handles(page.chosen(), aim, aim.reach());
    }

    Aim aim() {
        return aim;
    }

    /** The corners clicked so far for a new polygon. */
    List<Point> corners() {
        return corners;
    }

    Optional<Gesture> selecting(Point at, MouseEvent event) {
        Optional<Handles.Handle> handle = handles().at(at);
        if (aim.portAt(at)
                .filter(port -> handle.filter(it -> it.at().distanceTo(at) <= port.distanceTo(at))
                        .isEmpty())
                .isPresent()) {
            return Optional.of(drawing(Form.CONNECTOR, at));
        }
        if (handle.isPresent()) {
            return Optional.of(new Drag(handle.get().step(), handle.get().drag(), Set.of()));
        }
        return canvas.figureAt(at).map(figure -> {
            canvas.selectForPress(
                    new Selected(canvas.diagram(), Set.of(figure.key()))
                            .withGroups()
                            .keys(),
                    event);
            Selected moving = page.chosen();
            Point corner = moving.bounds().at(0, 0);
            return new Drag(
                    "Move",
                    (to, drag) -> {
                        Point goal = aim.snap(corner.plus(to.x() - at.x(), to.y() - at.y()));
                        return moving.moved(goal.x() - corner.x(), goal.y() - corner.y());
                    },
                    Set.of());
        });
    }

    Gesture drawing(Form form, Point at) {
        Diagram before = canvas.diagram();
        String key = before.freeKeys().next();
        List<Point> trail = new ArrayList<>(List.of(at));
        BiFunction<Point, MouseEvent, Diagram> drag = (to, event) -> {
            if (trail.get(trail.size() - 1).distanceTo(to) > SMOOTHING * canvas.pixel()) {
                trail.add(new Point(Math.max(0, to.x()), Math.max(0, to.y())));
            }
            return before.with(page.onLayer(
                    form == Form.FREEHAND && trail.size() > 1
                            ? Figure.through(key, form, trail)
                            : figureOf(key, form, at, to)));
        };
        return new Drag("Draw", drag, Set.of(key)) {
            @Override
            public void click() {
                if (form == Form.POLYGON) {
                    addCorner(aim.snap(at));
                } else if (!form.isOpen()) {
                    page.add(usual(key, form, at));
                }
            }
        };
    }

    /** A figure of the default size, with its top left corner at a point. */
    Figure usual(String key, Form form, Point at) {
        Point far = at.plus(
                120,
                form == Form.TEXT ? 30 : form.isOpen() ? 0 : form == Form.DIAMOND || form == Form.TRIANGLE ? 80 : 60);
        return form.isOpen()
                ? Figure.through(key, form, List.of(aim.snap(at), aim.snap(far)))
                : figureOf(key, form, at, far);
    }

    /** Adds the polygon whose corners have been clicked. Returns whether one had been started. */
    boolean closePolygon() {
        List<Point> all = List.copyOf(corners);
        corners.clear();
        if (all.size() > 2) {
            page.add(Figure.through(canvas.diagram().freeKeys().next(), Form.POLYGON, all));
        }
        return !all.isEmpty();
    }

    private void addCorner(Point at) {
        if (corners.size() > 2 && corners.get(0).distanceTo(at) <= aim.reach()) {
            closePolygon();
        } else {
            corners.add(at);
            canvas.repaint();
        }
    }

    private Figure figureOf(String key, Form form, Point from, Point to) {
        List<Point> ends = List.of(aim.snap(from), aim.snap(to));
        Box spanned = Box.around(ends);
        var box = new Box(spanned.x(), spanned.y(), Math.max(10, spanned.width()), Math.max(10, spanned.height()));
        return switch (form) {
            case CONNECTOR -> aim.attach(aim.attach(Figure.through(key, form, ends), End.START, from), End.FINISH, to);
            case LINE, ARROW, FREEHAND -> Figure.through(key, form, ends);
            case POLYGON ->
                Figure.through(
                        key,
                        form,
                        List.of(
                                box.at(0.25, 0),
                                box.at(0.75, 0),
                                box.at(1, 0.5),
                                box.at(0.75, 1),
                                box.at(0.25, 1),
                                box.at(0, 0.5)));
            default -> Figure.in(key, form, box).with(Property.LABEL, form == Form.TEXT ? "Text" : "");
        };
    }

    private class Drag implements Gesture {
        private final String step;
        private final BiFunction<Point, MouseEvent, Diagram> drag;
        private final Set<String> made;

        Drag(String step, BiFunction<Point, MouseEvent, Diagram> drag, Set<String> made) {
            this.step = step;
            this.drag = drag;
            this.made = made;
        }

        @Override
        public void dragTo(Point at, MouseEvent event) {
            canvas.show(drag.apply(at, event));
        }

        @Override
        public void finish() {
            corners.clear();
            if (made.isEmpty()) {
                page.commit(step, canvas.diagram());
                page.selected();
            } else {
                canvas.diagram().among(made).findFirst().ifPresent(page::add);
            }
        }
    }
}
