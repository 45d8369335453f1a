package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.document.diagram.DrawingPrimitive.Bitmap;
import sheets.core.document.diagram.DrawingPrimitive.Pen;
import sheets.core.document.diagram.DrawingPrimitive.Polyline;
import sheets.core.document.diagram.DrawingPrimitive.RoundedRectangle;
import sheets.core.document.diagram.DrawingPrimitive.TextRun;

/** Turns a diagram's figures into drawing primitives. */
public record FigureToPrimitiveConverter(Diagram diagram, DiagramColorPalette palette) {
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
        Pen pen = penOf(figure);
        BoundingBox box = figure.box();
        List<DrawingPrimitive> marks = new ArrayList<>();
        if (figure.form().isOpen()) {
            List<DiagramPoint> path = ConnectorRouter.pathOf(diagram, figure);
            var unfilled = new Pen(DiagramColorPalette.NONE, pen.stroke(), pen.width(), pen.dashes());
            marks.add(new Polyline(path, false, unfilled));
            List<DiagramPoint> backwards = new ArrayList<>(path);
            Collections.reverse(backwards);
            tip(diagram.valueOf(figure, FigureProperty.START_TIP), path, pen).ifPresent(marks::add);
            tip(diagram.valueOf(figure, FigureProperty.END_TIP), backwards, pen).ifPresent(marks::add);
        } else {
            if (figure.form() == FigureShapeKind.IMAGE) {
                marks.add(new Bitmap(box, figure.get(FigureProperty.IMAGE)));
            }
            double radius =
                    Math.min(figure.form() == FigureShapeKind.CODE ? 6 : 10, Math.min(box.width(), box.height()) / 2);
            marks.add(
                    switch (figure.form()) {
                        case ELLIPSE -> new RoundedRectangle(box, box.width() / 2, box.height() / 2, pen);
                        case ROUNDED, CODE, FRAME -> new RoundedRectangle(box, radius, radius, pen);
                        default -> new Polyline(figure.corners(), true, pen);
                    });
        }
        addLabel(figure, pen, marks);
        return marks;
    }

    /** The middle of a figure's label. */
    public DiagramPoint labelPlaceOf(DiagramFigure figure) {
        if (figure.form().isOpen()) {
            double share = Double.parseDouble(diagram.valueOf(figure, FigureProperty.LABEL_AT));
            return ConnectorRouter.along(ConnectorRouter.pathOf(diagram, figure), share);
        }
        return figure.box().at(0.5, figure.form() == FigureShapeKind.TRIANGLE ? 0.68 : 0.5);
    }

    private Pen penOf(DiagramFigure figure) {
        boolean gone = !figure.get(FigureProperty.GONE).isEmpty();
        double width = Double.parseDouble(diagram.valueOf(figure, FigureProperty.WIDTH));
        double unit = Math.max(1, width);
        List<Double> dashes = switch (gone ? "dotted" : diagram.valueOf(figure, FigureProperty.DASHES)) {
            case "dashed" -> List.of(4 * unit, 4 * unit);
            case "dotted" -> List.of(0.1, 2.5 * unit);
            default -> List.of();
        };
        int fill = palette.fill(gone ? "grey" : diagram.valueOf(figure, FigureProperty.FILL));
        int stroke = palette.stroke(gone ? "grey" : diagram.valueOf(figure, FigureProperty.STROKE));
        return new Pen(fill, stroke, width, dashes);
    }

    private void addLabel(DiagramFigure figure, Pen pen, List<DrawingPrimitive> marks) {
        String label = figure.get(FigureProperty.LABEL);
        if (label.isBlank()) {
            return;
        }
        LabelFont font = LabelFont.of(diagram, figure);
        String chosen = figure.get(FigureProperty.GONE).isEmpty()
                ? diagram.valueOf(figure, FigureProperty.TEXT_COLOUR)
                : "grey";
        int colour = chosen.isEmpty()
                ? palette.readableOn(figure.form().isOpen() ? DiagramColorPalette.NONE : pen.fill())
                : palette.stroke(chosen);
        if (figure.form() == FigureShapeKind.FRAME) {
            DiagramPoint corner = figure.box().at(0, 0).plus(10, font.size() + 6);
            marks.add(new TextRun(label.replace('\n', ' '), corner, false, font, colour));
            return;
        }
        boolean wraps = !figure.form().isOpen() && figure.form() != FigureShapeKind.CODE;
        List<String> lines = font.wrap(label, wraps ? figure.box().width() - 8 : Double.MAX_VALUE);
        DiagramPoint first =
                labelPlaceOf(figure).plus(0, font.size() * 0.36 - (lines.size() - 1) * font.lineHeight() / 2);
        List<TextRun> words = IntStream.range(0, lines.size())
                .mapToObj(i -> new TextRun(lines.get(i), first.plus(0, i * font.lineHeight()), true, font, colour))
                .toList();
        if (figure.form().isOpen()) {
            BoundingBox text = BoundingBox.holding(words.stream().map(DrawingPrimitive::bounds));
            var paper = new Pen(palette.fill("paper"), DiagramColorPalette.NONE, 0, List.of());
            marks.add(new RoundedRectangle(text.grown(2), 3, 3, paper));
        }
        marks.addAll(words);
    }

    /** The arrowhead at the path's first point. */
    private Optional<DrawingPrimitive> tip(String tip, List<DiagramPoint> path, Pen line) {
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
        int closedFill = tip.equals("triangle") ? palette.fill("paper") : line.stroke();
        var pen = new Pen(
                tip.equals("open") ? DiagramColorPalette.NONE : closedFill, line.stroke(), line.width(), List.of());
        double radius = length * 0.4;
        BoundingBox dot = BoundingBox.around(List.of(end.towards(back, 0.45))).grown(radius);
        return Optional.of(
                switch (tip) {
                    case "circle" -> new RoundedRectangle(dot, radius, radius, pen);
                    case "diamond" -> new Polyline(List.of(end, left, end.towards(back, 2), right), true, pen);
                    default -> new Polyline(List.of(left, end, right), !tip.equals("open"), pen);
                });
    }
}
