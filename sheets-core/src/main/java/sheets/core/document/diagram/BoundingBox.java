package sheets.core.document.diagram;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/** A rectangle on a drawing. */
public record BoundingBox(double x, double y, double width, double height) {
    public static final BoundingBox EMPTY = new BoundingBox(0, 0, 0, 0);

    public static BoundingBox around(Collection<DiagramPoint> points) {
        DoubleSummaryStatistics across =
                points.stream().mapToDouble(DiagramPoint::x).summaryStatistics();
        DoubleSummaryStatistics down =
                points.stream().mapToDouble(DiagramPoint::y).summaryStatistics();
        double x = across.getMin();
        double y = down.getMin();
        return points.isEmpty() ? EMPTY : new BoundingBox(x, y, across.getMax() - x, down.getMax() - y);
    }

    public static BoundingBox holding(Stream<BoundingBox> boxes) {
        return around(
                boxes.flatMap(box -> Stream.of(box.at(0, 0), box.at(1, 1))).toList());
    }

    public double right() {
        return x + width;
    }

    public double bottom() {
        return y + height;
    }

    /** The point at these fractions of the width and height. */
    public DiagramPoint at(double across, double down) {
        return new DiagramPoint(x + across * width, y + down * height);
    }

    public DiagramPoint centre() {
        return at(0.5, 0.5);
    }

    /** The inverse of {@link #at}. */
    public DiagramPoint fractionOf(DiagramPoint point) {
        return new DiagramPoint(width == 0 ? 0 : (point.x() - x) / width, height == 0 ? 0 : (point.y() - y) / height);
    }

    public BoundingBox moved(double dx, double dy) {
        return new BoundingBox(x + dx, y + dy, width, height);
    }

    public BoundingBox grown(double margin) {
        return new BoundingBox(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public boolean contains(DiagramPoint point) {
        return point.x() >= x && point.x() <= right() && point.y() >= y && point.y() <= bottom();
    }

    public boolean overlaps(BoundingBox other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    @Override
    public String toString() {
        return at(0, 0) + " " + new DiagramPoint(width, height);
    }
}
