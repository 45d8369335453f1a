package sheets.core.document.diagram;

import java.util.Locale;

/** The shape of a figure. */
public enum FigureShapeKind {
    RECTANGLE,
    ROUNDED,
    ELLIPSE,
    DIAMOND,
    TRIANGLE,
    POLYGON,
    LINE,
    ARROW,
    FREEHAND,
    TEXT,
    IMAGE,
    /** Stands for a fragment. */
    CODE,
    /** A titled box around other figures. */
    FRAME,
    /** Joins figures. Its points are its bends, and any end that is not attached to a figure. */
    CONNECTOR;

    /** Whether it is a stroke, with no inside. */
    public boolean isOpen() {
        return this == LINE || this == ARROW || this == FREEHAND || this == CONNECTOR;
    }

    /** Whether its points define its position, and its box is derived from them. */
    public boolean hasPoints() {
        return isOpen() || this == POLYGON;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
