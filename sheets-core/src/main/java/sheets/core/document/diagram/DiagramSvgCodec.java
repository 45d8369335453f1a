package sheets.core.document.diagram;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sheets.core.files.text.XmlEscaper;

/** A diagram as an SVG file, which has the diagram's own text inside, and so can be edited again. */
public final class DiagramSvgCodec {
    private static final String OPENING = "<metadata id=\"sheets-diagram\">";
    private static final String CLOSING = "</metadata>";
    private static final Map<String, String> FAMILIES = Map.of(
            "sans", "Inter, Helvetica, Arial, sans-serif",
            "mono", "'JetBrains Mono', Menlo, Consolas, monospace",
            "serif", "Georgia, serif");

    private DiagramSvgCodec() {}

    public static String of(Diagram diagram, DiagramColorPalette palette) {
        return of(diagram, palette, true);
    }

    /** If not {@code editable}, as for a graph's picture, the diagram's text is left out. */
    public static String of(Diagram diagram, DiagramColorPalette palette, boolean editable) {
        List<DrawingPrimitive> marks = new FigureToPrimitiveConverter(diagram, palette).all();
        BoundingBox frame = FigureToPrimitiveConverter.frameOf(marks);
        var svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\"" + number("width", frame.width())
                + number("height", frame.height()) + " viewBox=\""
                + frame.toString().replace(',', ' ')
                + "\" stroke-linecap=\"round\" stroke-linejoin=\"round\" font-family=\"" + FAMILIES.get("sans")
                + "\">\n");
        svg.append("<title>").append(XmlEscaper.escape(diagram.title())).append("</title>\n");
        if (editable) {
            String text = XmlEscaper.escape(DiagramTextCodec.write(diagram)).replace("&quot;", "\"");
            svg.append(OPENING + '\n' + text + '\n' + CLOSING + '\n');
        }
        svg.append("<rect" + place(frame) + " fill=\"" + colour(palette.fill("paper")) + "\"/>\n");
        marks.forEach(mark -> svg.append(elementOf(mark)).append('\n'));
        return svg.append("</svg>\n").toString();
    }

    /** The diagram's text, if the file has one. No XML parser is used, so the file cannot make Sheets load anything. */
    public static Optional<String> diagramIn(String file) {
        String svg = DiagramConflictResolver.withBothSidesBetween(file, OPENING, CLOSING);
        int start = svg.indexOf(OPENING);
        int end = svg.indexOf(CLOSING, start);
        if (start < 0 || end < 0) {
            return Optional.empty();
        }
        String text = svg.substring(start + OPENING.length(), end).strip();
        String tags = text.replace("&lt;", "<").replace("&gt;", ">");
        return Optional.of(tags.replace("&quot;", "\"").replace("&amp;", "&"));
    }

    private static String elementOf(DrawingPrimitive mark) {
        if (mark instanceof DrawingPrimitive.RoundedRectangle it) {
            return "<rect" + place(it.box()) + number("rx", it.radiusX()) + number("ry", it.radiusY()) + paint(it.pen())
                    + "/>";
        } else if (mark instanceof DrawingPrimitive.Polyline it) {
            return "<path d=\"M"
                    + it.points().stream().map(DiagramPoint::toString).collect(Collectors.joining(" "))
                    + (it.closed() ? "Z\"" : "\"") + paint(it.pen()) + "/>";
        } else if (mark instanceof DrawingPrimitive.TextRun it) {
            LabelFont letters = it.lettering();
            return "<text" + number("x", it.at().x()) + number("y", it.at().y()) + number("font-size", letters.size())
                    + (letters.font().equals("sans") ? "" : " font-family=\"" + FAMILIES.get(letters.font()) + '"')
                    + (letters.weight().equals("bold")
                            ? " font-weight=\"bold\""
                            : letters.weight().equals("italic") ? " font-style=\"italic\"" : "")
                    + (it.centred() ? " text-anchor=\"middle\"" : "") + " fill=\"" + colour(it.colour())
                    + "\" xml:space=\"preserve\">" + XmlEscaper.escape(it.text()) + "</text>";
        }
        return "<image" + place(mark.bounds()) + " preserveAspectRatio=\"none\" href=\"data:image/png;base64,"
                + XmlEscaper.escape(((DrawingPrimitive.Bitmap) mark).png()) + "\"/>";
    }

    private static String paint(DrawingPrimitive.Pen pen) {
        String dashes = pen.dashes().stream().map(DiagramPoint::format).collect(Collectors.joining(" "));
        return " fill=\"" + colour(pen.fill()) + "\" stroke=\"" + colour(pen.stroke()) + '"'
                + number("stroke-width", pen.width()) + (dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + '"');
    }

    private static String place(BoundingBox box) {
        return number("x", box.x())
                + number("y", box.y())
                + number("width", box.width())
                + number("height", box.height());
    }

    private static String number(String name, double value) {
        return " " + name + "=\"" + DiagramPoint.format(value) + '"';
    }

    private static String colour(int rgb) {
        return rgb == DiagramColorPalette.NONE ? "none" : '#' + HexFormat.of().toHexDigits(rgb, 6);
    }
}
