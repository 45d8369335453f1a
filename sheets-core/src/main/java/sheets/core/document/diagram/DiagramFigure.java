package sheets.core.document.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One shape, line or label on a diagram.
 *
 * @param key unique within the diagram
 */
public record DiagramFigure(
        String key,
        FigureShapeKind form,
        BoundingBox box,
        List<DiagramPoint> points,
        Map<FigureProperty, String> properties) {
    public DiagramFigure {
        points = List.copyOf(points);
        box = form.hasPoints() ? BoundingBox.around(points) : box;
        properties = Map.copyOf(properties);
    }

    public static DiagramFigure in(String key, FigureShapeKind form, BoundingBox box) {
        return new DiagramFigure(key, form, box, List.of(), Map.of());
    }

    public static DiagramFigure through(String key, FigureShapeKind form, List<DiagramPoint> points) {
        return new DiagramFigure(key, form, BoundingBox.EMPTY, points, Map.of());
    }

    /** What is set on the figure itself, or {@code ""}. */
    public String get(FigureProperty property) {
        return properties.getOrDefault(property, "");
    }

    public DiagramFigure with(FigureProperty property, String value) {
        Map<FigureProperty, String> changed = new HashMap<>(properties);
        changed.compute(property, (same, old) -> value.isEmpty() ? null : value);
        return new DiagramFigure(key, form, box, points, changed);
    }

    public DiagramFigure withKey(String newKey) {
        return new DiagramFigure(newKey, form, box, points, properties);
    }

    public DiagramFigure withPoints(List<DiagramPoint> newPoints) {
        return new DiagramFigure(key, form, box, newPoints, properties);
    }

    public DiagramFigure moved(double dx, double dy) {
        List<DiagramPoint> moved =
                points.stream().map(point -> point.plus(dx, dy)).toList();
        return new DiagramFigure(key, form, box.moved(dx, dy), moved, properties);
    }

    /** Its points keep their places within the box. */
    public DiagramFigure resized(BoundingBox newBox) {
        List<DiagramPoint> scaled = points.stream()
                .map(box::fractionOf)
                .map(share -> newBox.at(share.x(), share.y()))
                .toList();
        return new DiagramFigure(key, form, newBox, scaled, properties);
    }

    /** Its outermost group, or else its own key. Figures with the same unit are selected and arranged together. */
    public String unit() {
        return get(FigureProperty.GROUP).isEmpty()
                ? key
                : '/' + get(FigureProperty.GROUP).replaceFirst("/.*", "");
    }

    /** The corners of its outline. An ellipse is approximated by a polygon. */
    public List<DiagramPoint> corners() {
        return switch (form) {
            case DIAMOND -> List.of(box.at(0.5, 0), box.at(1, 0.5), box.at(0.5, 1), box.at(0, 0.5));
            case TRIANGLE -> List.of(box.at(0.5, 0), box.at(1, 1), box.at(0, 1));
            case ELLIPSE ->
                IntStream.range(0, 48)
                        .mapToDouble(step -> step * Math.PI / 24)
                        .mapToObj(angle -> box.at((1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2))
                        .toList();
            default -> form.hasPoints() ? points : List.of(box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1));
        };
    }
}
