package sheets.core.document.diagram;

import java.math.BigDecimal;

/** A place on a drawing, in pixels at a zoom of 100%. */
public record DiagramPoint(double x, double y) {
    public DiagramPoint plus(double dx, double dy) {
        return new DiagramPoint(x + dx, y + dy);
    }

    public double distanceTo(DiagramPoint other) {
        return Math.hypot(other.x - x, other.y - y);
    }

    /** The point at this fraction of the way to another. */
    public DiagramPoint towards(DiagramPoint other, double share) {
        return plus((other.x - x) * share, (other.y - y) * share);
    }

    static DiagramPoint parse(String text) {
        String[] both = text.split(",", -1);
        if (both.length != 2) {
            throw new NumberFormatException();
        }
        return new DiagramPoint(number(both[0]), number(both[1]));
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
