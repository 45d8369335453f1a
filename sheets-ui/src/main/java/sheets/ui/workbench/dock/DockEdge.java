package sheets.ui.workbench.dock;

/** A side of the window, or of a part. */
public enum DockEdge {
    LEFT,
    RIGHT,
    TOP,
    BOTTOM;

    boolean isLeftOrRight() {
        return this == LEFT || this == RIGHT;
    }

    boolean isFirst() {
        return this == LEFT || this == TOP;
    }

    static DockEdge of(boolean beside, boolean first) {
        return beside ? first ? LEFT : RIGHT : first ? TOP : BOTTOM;
    }
}
