package sheets.core.diagram;

import java.util.List;

/** A primitive shape to paint. Colours are RGB, or {@link Palette#NONE}. */
public sealed interface Mark {
    /** The area that painting it may cover. */
    Box bounds();

    /** How an outline is painted. With no dashes, it is solid. */
    record Pen(int fill, int stroke, double width, List<Double> dashes) {}

    /** A rectangle with rounded corners. With large enough radii, it is an ellipse. */
    record Rounded(Box box, double radiusX, double radiusY, Pen pen) implements Mark {
        @Override
        public Box bounds() {
            return box.grown(pen.width());
        }
    }

    /** Straight segments between points. */
    record Path(List<Point> points, boolean closed, Pen pen) implements Mark {
        @Override
        public Box bounds() {
            return Box.around(points).grown(pen.width());
        }
    }

    /** One line of text. The point is on its baseline: at the middle if it is centred, and else at the start. */
    record Words(String text, Point at, boolean centred, Lettering lettering, int colour) implements Mark {
        @Override
        public Box bounds() {
            double width = lettering.widthOf(text);
            return new Box(
                    at.x() - (centred ? width / 2 : 0), at.y() - lettering.size(), width, lettering.lineHeight());
        }
    }

    /** A PNG file, in Base64. */
    record Bitmap(Box bounds, String png) implements Mark {}
}
