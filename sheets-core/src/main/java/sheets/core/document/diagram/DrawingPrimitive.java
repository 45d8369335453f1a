package sheets.core.document.diagram;

import java.util.List;

/** A primitive shape to paint. Colours are RGB, or {@link DiagramColorPalette#NONE}. */
public sealed interface DrawingPrimitive {
    /** The area that painting it may cover. */
    BoundingBox bounds();

    /** How an outline is painted. With no dashes, it is solid. */
    record Pen(int fill, int stroke, double width, List<Double> dashes) {}

    /** A rectangle with rounded corners. With large enough radii, it is an ellipse. */
    record RoundedRectangle(BoundingBox box, double radiusX, double radiusY, Pen pen) implements DrawingPrimitive {
        @Override
        public BoundingBox bounds() {
            return box.grown(pen.width());
        }
    }

    /** Straight segments between points. */
    record Polyline(List<DiagramPoint> points, boolean closed, Pen pen) implements DrawingPrimitive {
        @Override
        public BoundingBox bounds() {
            return BoundingBox.around(points).grown(pen.width());
        }
    }

    /** One line of text. The point is on its baseline: at the middle if it is centred, and else at the start. */
    record TextRun(String text, DiagramPoint at, boolean centred, LabelFont lettering, int colour)
            implements DrawingPrimitive {
        @Override
        public BoundingBox bounds() {
            double width = lettering.widthOf(text);
            return new BoundingBox(
                    at.x() - (centred ? width / 2 : 0), at.y() - lettering.size(), width, lettering.lineHeight());
        }
    }

    /** A PNG file, in Base64. */
    record Bitmap(BoundingBox bounds, String png) implements DrawingPrimitive {}
}
