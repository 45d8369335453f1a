package sheets.core.document.diagram;

import java.util.List;

/** The RGB values of the named colours. Each has a pale shade for fills, and a strong one for strokes and text. */
public enum DiagramColorPalette {
    LIGHT("ffffff ffffff,1f2328 1f2328,f3f4f7 6e7781,e0effc 2f6feb,dff7e3 24864a,fff1c2 946c00,ffe8e8 cf222e,efe7fd"
            + " 8957e5"),
    DARK("1e1f22 1e1f22,dfe1e5 dfe1e5,2a2c31 9299a3,23364f 6b9bfa,233d2a 62b97c,4a3d1c e0b04a,47282b f2737c,392f52"
            + " b18cf2");

    /** The colour of what is not painted. */
    public static final int NONE = -1;

    static final List<String> NAMES =
            List.of("none", "paper", "ink", "grey", "blue", "green", "yellow", "red", "purple");

    private final String pairs;

    DiagramColorPalette(String pairs) {
        this.pairs = pairs;
    }

    /** As RGB, from a name or from {@code #rrggbb}. */
    public int fill(String colour) {
        return rgb(colour, 0);
    }

    public int stroke(String colour) {
        return rgb(colour, 1);
    }

    /** A text colour that is readable on this fill. */
    int readableOn(int fill) {
        int rgb = fill == NONE ? fill("paper") : fill;
        boolean isDark = 3 * (rgb >> 16) + 6 * ((rgb >> 8) & 0xff) + (rgb & 0xff) < 1280;
        return (isDark ? DARK : LIGHT).stroke("ink");
    }

    private int rgb(String colour, int which) {
        int index = NAMES.indexOf(colour) - 1;
        return colour.startsWith("#")
                ? Integer.parseInt(colour.substring(1), 16)
                : index < 0 ? NONE : Integer.parseInt(pairs.split("[, ]", -1)[2 * index + which], 16);
    }
}
