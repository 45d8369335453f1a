package sheets.core.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a diagram's figures into drawing primitives. */
public record Marks(Diagram diagram, Palette palette) {
    /** The room around a picture. */
    public static final int MARGIN = 16;

    public List<Mark> all() {
        return diagram.visible().stream().flatMap(figure -> of(figure).stream()).toList();
    }

    /** The area that a picture of these primitives covers, including the margin. */
    public static Box frameOf(List<Mark> marks) {
        return Box.holding(marks.stream().map(Mark::bounds)).grown(MARGIN);
    }

    public List<Mark> of(Figure figure) {
        Mark.Pen pen = penOf(figure);
        Box box = figure.box();
        List<Mark> marks = new ArrayList<>();
        if (figure.form().isOpen()) {
            List<Point> path = Routes.pathOf(diagram, figure);
            marks.add(new Mark.Path(path, false, new Mark.Pen(Palette.NONE, pen.stroke(), pen.width(), pen.dashes())));
            List<Point> backwards = new ArrayList<>(path);
            Collections.reverse(backwards);
            tip(diagram.valueOf(figure, Property.START_TIP), path, pen).ifPresent(marks::add);
            tip(diagram.valueOf(figure, Property.END_TIP), backwards, pen).ifPresent(marks::add);
        } else {
            if (figure.form() == Form.IMAGE) {
                marks.add(new Mark.Bitmap(box, figure.get(Property.IMAGE)));
            }
            double radius = Math.min(figure.form() == Form.CODE ? 6 : 10, Math.min(box.width(), box.height()) / 2);
            marks.add(
                    switch (figure.form()) {
                        case ELLIPSE -> new Mark.Rounded(box, box.width() / 2, box.height() / 2, pen);
                        case ROUNDED, CODE, FRAME -> new Mark.Rounded(box, radius, radius, pen);
                        default -> new Mark.Path(figure.corners(), true, pen);
                    });
        }
        addLabel(figure, pen, marks);
        return marks;
    }

    /** The middle of a figure's label. */
    public Point labelPlaceOf(Figure figure) {
        return figure.form().isOpen()
                ? Routes.along(
                        Routes.pathOf(diagram, figure), Double.parseDouble(diagram.valueOf(figure, Property.LABEL_AT)))
                : figure.box().at(0.5, figure.form() == Form.TRIANGLE ? 0.68 : 0.5);
    }

    private Mark.Pen penOf(Figure figure) {
        boolean gone = !figure.get(Property.GONE).isEmpty();
        double width = Double.parseDouble(diagram.valueOf(figure, Property.WIDTH));
        double unit = Math.max(1, width);
        List<Double> dashes = switch (gone ? "dotted" : diagram.valueOf(figure, Property.DASHES)) {
            case "dashed" -> List.of(4 * unit, 4 * unit);
            case "dotted" -> List.of(0.1, 2.5 * unit);
            default -> List.of();
        };
        return new Mark.Pen(
                palette.fill(gone ? "grey" : diagram.valueOf(figure, Property.FILL)),
                palette.stroke(gone ? "grey" : diagram.valueOf(figure, Property.STROKE)),
                width,
                dashes);
    }

    private void addLabel(Figure figure, Mark.Pen pen, List<Mark> marks) {
        String label = figure.get(Property.LABEL);
        if (label.isBlank()) {
            return;
        }
        Lettering lettering = Lettering.of(diagram, figure);
        String chosen = figure.get(Property.GONE).isEmpty() ? diagram.valueOf(figure, Property.TEXT_COLOUR) : "grey";
        int colour = chosen.isEmpty()
                ? palette.readableOn(figure.form().isOpen() ? Palette.NONE : pen.fill())
                : palette.stroke(chosen);
        if (figure.form() == Form.FRAME) {
            marks.add(new Mark.Words(
                    label.replace('\n', ' '),
                    figure.box().at(0, 0).plus(10, lettering.size() + 6),
                    false,
                    lettering,
                    colour));
            return;
        }
        boolean wraps = !figure.form().isOpen() && figure.form() != Form.CODE;
        List<String> lines = lettering.wrap(label, wraps ? figure.box().width() - 8 : Double.MAX_VALUE);
        Point first =
                labelPlaceOf(figure).plus(0, lettering.size() * 0.36 - (lines.size() - 1) * lettering.lineHeight() / 2);
        List<Mark.Words> words = IntStream.range(0, lines.size())
                .mapToObj(i -> new Mark.Words(
                        lines.get(i), first.plus(0, i * lettering.lineHeight()), true, lettering, colour))
                .toList();
        if (figure.form().isOpen()) {
            marks.add(new Mark.Rounded(
                    Box.holding(words.stream().map(Mark::bounds)).grown(2),
                    3,
                    3,
                    new Mark.Pen(palette.fill("paper"), Palette.NONE, 0, List.of())));
        }
        marks.addAll(words);
    }

    /** The arrowhead at the path's first point. */
    private Optional<Mark> tip(String tip, List<Point> path, Mark.Pen line) {
        Point end = path.get(0);
        Point aim = path.stream()
                .filter(point -> point.distanceTo(end) > 4)
                .findFirst()
                .orElse(path.get(path.size() - 1));
        if (tip.equals("none") || aim.distanceTo(end) == 0) {
            return Optional.empty();
        }
        double length = (tip.equals("triangle") ? 8 : 5) + 2 * line.width();
        Point back = end.towards(aim, length / aim.distanceTo(end));
        double acrossX = (back.y() - end.y()) * 0.45;
        double acrossY = (end.x() - back.x()) * 0.45;
        Point left = back.plus(acrossX, acrossY);
        Point right = back.plus(-acrossX, -acrossY);
        var pen = new Mark.Pen(
                tip.equals("open") ? Palette.NONE : tip.equals("triangle") ? palette.fill("paper") : line.stroke(),
                line.stroke(),
                line.width(),
                List.of());
        return Optional.of(
                switch (tip) {
                    case "circle" ->
                        new Mark.Rounded(
                                Box.around(List.of(end.towards(back, 0.45))).grown(length * 0.4),
                                length * 0.4,
                                length * 0.4,
                                pen);
                    case "diamond" -> new Mark.Path(List.of(end, left, end.towards(back, 2), right), true, pen);
                    default -> new Mark.Path(List.of(left, end, right), !tip.equals("open"), pen);
                });
    }
}
