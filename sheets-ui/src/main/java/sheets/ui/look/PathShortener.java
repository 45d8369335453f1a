package sheets.ui.look;

import java.awt.FontMetrics;

/** Shortens a path or a qualified name by dropping its first segments, since the last ones say the most. */
public final class PathShortener {
    private PathShortener() {}

    /** Returns as many of the last segments as fit, and at least one. */
    public static String fitting(String steps, char separator, FontMetrics metrics, int room) {
        String shown = steps;
        int cut = steps.indexOf(separator);
        while (cut >= 0 && metrics.stringWidth(shown) > room) {
            shown = "…" + steps.substring(cut + 1);
            cut = steps.indexOf(separator, cut + 1);
        }
        return shown;
    }
}
