package sheets.core.diagram;

import java.util.Locale;

/** What a figure is. */
public enum Form {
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
    /** Joins figures. Its points are its bends, and either end that is joined to nothing. */
    CONNECTOR;

    /** Whether it is a stroke, with no inside. */
    public boolean isOpen() {
        return this == LINE || this == ARROW || this == FREEHAND || this == CONNECTOR;
    }

    /** Whether its points say where it is, and its box only follows from them. */
    public boolean hasPoints() {
        return isOpen() || this == POLYGON;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
