package sheets.core.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One shape, line or label on a diagram.
 *
 * @param key unique within the diagram
 */
public record Figure(String key, Form form, Box box, List<Point> points, Map<Property, String> properties) {
    public Figure {
        points = List.copyOf(points);
        box = form.hasPoints() ? Box.around(points) : box;
        properties = Map.copyOf(properties);
    }

    public static Figure in(String key, Form form, Box box) {
        return new Figure(key, form, box, List.of(), Map.of());
    }

    public static Figure through(String key, Form form, List<Point> points) {
        return new Figure(key, form, Box.EMPTY, points, Map.of());
    }

    /** What is set on the figure itself, or {@code ""}. */
    public String get(Property property) {
        return properties.getOrDefault(property, "");
    }

    public Figure with(Property property, String value) {
        Map<Property, String> changed = new HashMap<>(properties);
        changed.compute(property, (same, old) -> value.isEmpty() ? null : value);
        return new Figure(key, form, box, points, changed);
    }

    public Figure withKey(String newKey) {
        return new Figure(newKey, form, box, points, properties);
    }

    public Figure withPoints(List<Point> newPoints) {
        return new Figure(key, form, box, newPoints, properties);
    }

    public Figure moved(double dx, double dy) {
        return new Figure(
                key,
                form,
                box.moved(dx, dy),
                points.stream().map(point -> point.plus(dx, dy)).toList(),
                properties);
    }

    /** Its points keep their places within the box. */
    public Figure resized(Box newBox) {
        return new Figure(
                key,
                form,
                newBox,
                points.stream()
                        .map(box::shareOf)
                        .map(share -> newBox.at(share.x(), share.y()))
                        .toList(),
                properties);
    }

    /** Its outermost group, or else its own key. Figures with the same unit are selected and arranged together. */
    public String unit() {
        return get(Property.GROUP).isEmpty() ? key : '/' + get(Property.GROUP).replaceFirst("/.*", "");
    }

    /** The corners of its outline. An ellipse is approximated by a polygon. */
    public List<Point> corners() {
        return switch (form) {
            case DIAMOND -> List.of(box.at(0.5, 0), box.at(1, 0.5), box.at(0.5, 1), box.at(0, 0.5));
            case TRIANGLE -> List.of(box.at(0.5, 0), box.at(1, 1), box.at(0, 1));
            case ELLIPSE ->
                IntStream.range(0, 48)
                        .mapToObj(step -> box.at(
                                (1 + Math.cos(step * Math.PI / 24)) / 2, (1 + Math.sin(step * Math.PI / 24)) / 2))
                        .toList();
            default -> form.hasPoints() ? points : List.of(box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1));
        };
    }
}
