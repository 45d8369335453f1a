package sheets.core.diagram;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/** A rectangle on a drawing. */
public record Box(double x, double y, double width, double height) {
    public static final Box EMPTY = new Box(0, 0, 0, 0);

    public static Box around(Collection<Point> points) {
        DoubleSummaryStatistics across = points.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics down = points.stream().mapToDouble(Point::y).summaryStatistics();
        return points.isEmpty()
                ? EMPTY
                : new Box(
                        across.getMin(),
                        down.getMin(),
                        across.getMax() - across.getMin(),
                        down.getMax() - down.getMin());
    }

    public static Box holding(Stream<Box> boxes) {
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
    public Point at(double across, double down) {
        return new Point(x + across * width, y + down * height);
    }

    public Point centre() {
        return at(0.5, 0.5);
    }

    /** The inverse of {@link #at}. */
    public Point shareOf(Point point) {
        return new Point(width == 0 ? 0 : (point.x() - x) / width, height == 0 ? 0 : (point.y() - y) / height);
    }

    public Box moved(double dx, double dy) {
        return new Box(x + dx, y + dy, width, height);
    }

    public Box grown(double margin) {
        return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public boolean contains(Point point) {
        return point.x() >= x && point.x() <= right() && point.y() >= y && point.y() <= bottom();
    }

    public boolean overlaps(Box other) {
        return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
    }

    @Override
    public String toString() {
        return at(0, 0) + " " + new Point(width, height);
    }
}
