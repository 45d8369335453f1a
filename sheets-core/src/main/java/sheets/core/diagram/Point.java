package sheets.core.diagram;

import java.math.BigDecimal;

/** A place on a drawing, in pixels at a zoom of 100%. */
public record Point(double x, double y) {
    public Point plus(double dx, double dy) {
        return new Point(x + dx, y + dy);
    }

    public double distanceTo(Point other) {
        return Math.hypot(other.x - x, other.y - y);
    }

    /** The point at this fraction of the way to another. */
    public Point towards(Point other, double share) {
        return plus((other.x - x) * share, (other.y - y) * share);
    }

    static Point parse(String text) {
        String[] both = text.split(",", -1);
        if (both.length != 2) {
            throw new NumberFormatException();
        }
        return new Point(number(both[0]), number(both[1]));
    }

    static double number(String text) {
        if (!text.matches("-?\\d{1,6}(\\.\\d{1,6})?")) {
            throw new NumberFormatException();
        }
        return Double.parseDouble(text);
    }

    /** To two decimals, in any locale. */
    public static String format(double number) {
        return BigDecimal.valueOf(Math.round(number * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public String toString() {
        return format(x) + ',' + format(y);
    }
}
