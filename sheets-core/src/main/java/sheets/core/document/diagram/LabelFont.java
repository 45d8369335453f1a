package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.List;

/**
 * The font of a label, with estimated text widths.
 *
 * @param font sans, mono or serif
 * @param weight plain, bold or italic
 */
public record LabelFont(String font, int size, String weight) {
    public static LabelFont of(Diagram diagram, DiagramFigure figure) {
        String font = diagram.valueOf(figure, FigureProperty.FONT);
        int size = Integer.parseInt(diagram.valueOf(figure, FigureProperty.SIZE));
        return new LabelFont(font, size, diagram.valueOf(figure, FigureProperty.WEIGHT));
    }

    public double lineHeight() {
        return Math.ceil(size * 1.3);
    }

    /** Overestimates slightly, since an SVG viewer may use other fonts. */
    public double widthOf(String line) {
        return line.codePoints().mapToDouble(this::ems).sum()
                * size
                * (weight.equals("bold") && !font.equals("mono") ? 1.06 : 1);
    }

    /** Breaks lines between words, where they would be too wide. */
    public List<String> wrap(String text, double width) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.lines().toList()) {
            String line = "";
            for (String word : paragraph.split("(?<= )(?! )", -1)) {
                if (!line.isBlank() && widthOf((line + word).stripTrailing()) > width) {
                    lines.add(line.stripTrailing());
                    line = "";
                }
                line += word;
            }
            lines.add(line.stripTrailing());
        }
        return lines;
    }

    private double ems(int c) {
        if (c >= 0x2E80) {
            return 1.05;
        }
        if (font.equals("mono")) {
            return 0.61;
        }
        return " iljI.,:;'!|".indexOf(c) >= 0
                ? 0.29
                : "ftr()[]/".indexOf(c) >= 0
                        ? 0.4
                        : "mwMW@%".indexOf(c) >= 0 ? 0.93 : Character.isUpperCase(c) ? 0.71 : 0.61;
    }
}
