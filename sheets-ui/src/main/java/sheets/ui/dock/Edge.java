package sheets.ui.dock;

/** A side of the window, or of a part. */
public enum Edge {
    LEFT,
    RIGHT,
    TOP,
    BOTTOM;

    boolean isBeside() {
        return this == LEFT || this == RIGHT;
    }

    boolean isFirst() {
        return this == LEFT || this == TOP;
    }

    static Edge of(boolean beside, boolean first) {
        return beside ? first ? LEFT : RIGHT : first ? TOP : BOTTOM;
    }
}
