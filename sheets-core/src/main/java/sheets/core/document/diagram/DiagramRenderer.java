package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a diagram's figures into drawing primitives. */
public record DiagramRenderer(Diagram diagram, DiagramPalette palette) {
    /** The room around a picture. */
    public static final int MARGIN = 16;

    public List<DrawingPrimitive> all() {
        return diagram.visible().stream().flatMap(figure -> of(figure).stream()).toList();
    }

    /** The area that a picture of these primitives covers, including the margin. */
    public static BoundingBox frameOf(List<DrawingPrimitive> marks) {
        return BoundingBox.holding(marks.stream().map(DrawingPrimitive::bounds)).grown(MARGIN);
    }

    public List<DrawingPrimitive> of(DiagramFigure figure) {
        DrawingPrimitive.Pen pen = penOf(figure);
        BoundingBox box = figure.box();
        List<DrawingPrimitive> marks = new ArrayList<>();
        if (figure.form().isOpen()) {
            List<DiagramPoint> path = ConnectorRouter.pathOf(diagram, figure);
            marks.add(new DrawingPrimitive.Polyline(
                    path,
                    false,
                    new DrawingPrimitive.Pen(DiagramPalette.NONE, pen.stroke(), pen.width(), pen.dashes())));
            List<DiagramPoint> backwards = new ArrayList<>(path);
            Collections.reverse(backwards);
            tip(diagram.valueOf(figure, FigureProperty.START_TIP), path, pen).ifPresent(marks::add);
            tip(diagram.valueOf(figure, FigureProperty.END_TIP), backwards, pen).ifPresent(marks::add);
        } else {
            if (figure.form() == FigureShape.IMAGE) {
                marks.add(new DrawingPrimitive.Bitmap(box, figure.get(FigureProperty.IMAGE)));
            }
            double radius =
                    Math.min(figure.form() == FigureShape.CODE ? 6 : 10, Math.min(box.width(), box.height()) / 2);
            marks.add(
                    switch (figure.form()) {
                        case ELLIPSE ->
                            new DrawingPrimitive.RoundedRectangle(box, box.width() / 2, box.height() / 2, pen);
                        case ROUNDED, CODE, FRAME -> new DrawingPrimitive.RoundedRectangle(box, radius, radius, pen);
                        default -> new DrawingPrimitive.Polyline(figure.corners(), true, pen);
                    });
        }
        addLabel(figure, pen, marks);
        return marks;
    }

    /** The middle of a figure's label. */
    public DiagramPoint labelPlaceOf(DiagramFigure figure) {
        return figure.form().isOpen()
                ? ConnectorRouter.along(
                        ConnectorRouter.pathOf(diagram, figure),
                        Double.parseDouble(diagram.valueOf(figure, FigureProperty.LABEL_AT)))
                : figure.box().at(0.5, figure.form() == FigureShape.TRIANGLE ? 0.68 : 0.5);
    }

    private DrawingPrimitive.Pen penOf(DiagramFigure figure) {
        boolean gone = !figure.get(FigureProperty.GONE).isEmpty();
        double width = Double.parseDouble(diagram.valueOf(figure, FigureProperty.WIDTH));
        double unit = Math.max(1, width);
        List<Double> dashes = switch (gone ? "dotted" : diagram.valueOf(figure, FigureProperty.DASHES)) {
            case "dashed" -> List.of(4 * unit, 4 * unit);
            case "dotted" -> List.of(0.1, 2.5 * unit);
            default -> List.of();
        };
        return new DrawingPrimitive.Pen(
                palette.fill(gone ? "grey" : diagram.valueOf(figure, FigureProperty.FILL)),
                palette.stroke(gone ? "grey" : diagram.valueOf(figure, FigureProperty.STROKE)),
                width,
                dashes);
    }

    private void addLabel(DiagramFigure figure, DrawingPrimitive.Pen pen, List<DrawingPrimitive> marks) {
        String label = figure.get(FigureProperty.LABEL);
        if (label.isBlank()) {
            return;
        }
        LabelFont lettering = LabelFont.of(diagram, figure);
        String chosen = figure.get(FigureProperty.GONE).isEmpty()
                ? diagram.valueOf(figure, FigureProperty.TEXT_COLOUR)
                : "grey";
        int colour = chosen.isEmpty()
                ? palette.readableOn(figure.form().isOpen() ? DiagramPalette.NONE : pen.fill())
                : palette.stroke(chosen);
        if (figure.form() == FigureShape.FRAME) {
            marks.add(new DrawingPrimitive.TextRun(
                    label.replace('\n', ' '),
                    figure.box().at(0, 0).plus(10, lettering.size() + 6),
                    false,
                    lettering,
                    colour));
            return;
        }
        boolean wraps = !figure.form().isOpen() && figure.form() != FigureShape.CODE;
        List<String> lines = lettering.wrap(label, wraps ? figure.box().width() - 8 : Double.MAX_VALUE);
        DiagramPoint first =
                labelPlaceOf(figure).plus(0, lettering.size() * 0.36 - (lines.size() - 1) * lettering.lineHeight() / 2);
        List<DrawingPrimitive.TextRun> words = IntStream.range(0, lines.size())
                .mapToObj(i -> new DrawingPrimitive.TextRun(
                        lines.get(i), first.plus(0, i * lettering.lineHeight()), true, lettering, colour))
                .toList();
        if (figure.form().isOpen()) {
            marks.add(new DrawingPrimitive.RoundedRectangle(
                    BoundingBox.holding(words.stream().map(DrawingPrimitive::bounds))
                            .grown(2),
                    3,
                    3,
                    new DrawingPrimitive.Pen(palette.fill("paper"), DiagramPalette.NONE, 0, List.of())));
        }
        marks.addAll(words);
    }

    /** The arrowhead at the path's first point. */
    private Optional<DrawingPrimitive> tip(String tip, List<DiagramPoint> path, DrawingPrimitive.Pen line) {
        DiagramPoint end = path.get(0);
        DiagramPoint aim = path.stream()
                .filter(point -> point.distanceTo(end) > 4)
                .findFirst()
                .orElse(path.get(path.size() - 1));
        if (tip.equals("none") || aim.distanceTo(end) == 0) {
            return Optional.empty();
        }
        double length = (tip.equals("triangle") ? 8 : 5) + 2 * line.width();
        DiagramPoint back = end.towards(aim, length / aim.distanceTo(end));
        double acrossX = (back.y() - end.y()) * 0.45;
        double acrossY = (end.x() - back.x()) * 0.45;
        DiagramPoint left = back.plus(acrossX, acrossY);
        DiagramPoint right = back.plus(-acrossX, -acrossY);
        var pen = new DrawingPrimitive.Pen(
                tip.equals("open")
                        ? DiagramPalette.NONE
                        : tip.equals("triangle") ? palette.fill("paper") : line.stroke(),
                line.stroke(),
                line.width(),
                List.of());
        return Optional.of(
                switch (tip) {
                    case "circle" ->
                        new DrawingPrimitive.RoundedRectangle(
                                BoundingBox.around(List.of(end.towards(back, 0.45)))
                                        .grown(length * 0.4),
                                length * 0.4,
                                length * 0.4,
                                pen);
                    case "diamond" ->
                        new DrawingPrimitive.Polyline(List.of(end, left, end.towards(back, 2), right), true, pen);
                    default -> new DrawingPrimitive.Polyline(List.of(left, end, right), !tip.equals("open"), pen);
                });
    }
}
