package sheets.ui.diagram.picture;

import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.fonts.jetbrains_mono.FlatJetBrainsMonoFont;
import com.formdev.flatlaf.util.FontUtils;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.core.document.diagram.FigureToPrimitiveConverter;
import sheets.core.document.diagram.LabelFont;

/** Paints shapes with Java2D, and reads and writes images. */
public final class ShapePainter {
    private static final long MOST_PIXELS = 40_000_000;
    private static final Map<String, Optional<BufferedImage>> IMAGES = Collections.synchronizedMap(new WeakHashMap<>());

    static {
        FlatInterFont.install();
        FlatJetBrainsMonoFont.install();
    }

    private ShapePainter() {}

    /** Paints the shapes. It does not restore the hints, colour and stroke of {@code g}. */
    public static void paint(Graphics2D g, List<DrawingPrimitive> marks) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        for (DrawingPrimitive mark : marks) {
            if (mark instanceof DrawingPrimitive.RoundedRectangle it) {
                BoundingBox box = it.box();
                var shape = new RoundRectangle2D.Double(
                        box.x(), box.y(), box.width(), box.height(), 2 * it.radiusX(), 2 * it.radiusY());
                outline(g, shape, it.pen());
            } else if (mark instanceof DrawingPrimitive.Polyline it) {
                outline(g, shapeOf(it.points(), it.closed()), it.pen());
            } else if (mark instanceof DrawingPrimitive.TextRun it && it.colour() != DiagramColorPalette.NONE) {
                g.setFont(fontOf(it.lettering()));
                g.setColor(new Color(it.colour()));
                FontRenderContext context = g.getFontRenderContext();
                double back = it.centred()
                        ? g.getFont().getStringBounds(it.text(), context).getWidth() / 2
                        : 0;
                g.drawString(
                        it.text(), (float) (it.at().x() - back), (float) it.at().y());
            } else if (mark instanceof DrawingPrimitive.Bitmap it) {
                BoundingBox box = it.bounds();
                IMAGES.computeIfAbsent(it.png(), ShapePainter::decode)
                        .ifPresent(image -> g.drawImage(
                                image, (int) box.x(), (int) box.y(), (int) box.width(), (int) box.height(), null));
            }
        }
    }

    /** Renders a diagram as a PNG at 200%, or smaller if that would take too much memory. */
    public static byte[] png(Diagram diagram, DiagramColorPalette palette) {
        List<DrawingPrimitive> marks = new FigureToPrimitiveConverter(diagram, palette).all();
        BoundingBox frame = FigureToPrimitiveConverter.frameOf(marks);
        double scale = Math.min(2, Math.sqrt(MOST_PIXELS / (frame.width() * frame.height())));
        var image = new BufferedImage(
                (int) Math.ceil(frame.width() * scale),
                (int) Math.ceil(frame.height() * scale),
                BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D g = image.createGraphics();
        g.setColor(new Color(palette.fill("paper")));
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.scale(scale, scale);
        g.translate(-frame.x(), -frame.y());
        paint(g, marks);
        g.dispose();
        return encode(image);
    }

    public static byte[] encode(BufferedImage image) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    /** Decodes an image in memory. Returns empty if the bytes are not an image, or if it is too large. */
    public static Optional<BufferedImage> read(byte[] bytes) {
        try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                return Optional.empty();
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            return (long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS
                    ? Optional.empty()
                    : Optional.of(reader.read(0));
        } catch (IOException | RuntimeException damaged) {
            return Optional.empty();
        }
    }

    /** Returns a font that falls back on the system fonts for missing glyphs. */
    public static Font fontOf(LabelFont font) {
        String family = switch (font.font()) {
            case "mono" -> FlatJetBrainsMonoFont.FAMILY;
            case "serif" -> Font.SERIF;
            default -> FlatInterFont.FAMILY;
        };
        int style =
                font.weight().equals("bold") ? Font.BOLD : font.weight().equals("italic") ? Font.ITALIC : Font.PLAIN;
        return FontUtils.getCompositeFont(family, style, font.size());
    }

    public static Shape shapeOf(List<DiagramPoint> points, boolean closed) {
        var path = new Path2D.Double();
        path.moveTo(points.get(0).x(), points.get(0).y());
        points.stream().skip(1).forEach(point -> path.lineTo(point.x(), point.y()));
        if (closed) {
            path.closePath();
        }
        return path;
    }

    private static Optional<BufferedImage> decode(String png) {
        try {
            return read(Base64.getDecoder().decode(png));
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    private static void outline(Graphics2D g, Shape shape, DrawingPrimitive.Pen pen) {
        if (pen.fill() != DiagramColorPalette.NONE) {
            g.setColor(new Color(pen.fill()));
            g.fill(shape);
        }
        if (pen.stroke() != DiagramColorPalette.NONE) {
            List<Double> lengths = pen.dashes();
            float[] dashes = lengths.isEmpty()
                    ? null
                    : new float[] {lengths.get(0).floatValue(), lengths.get(1).floatValue()};
            g.setColor(new Color(pen.stroke()));
            g.setStroke(
                    new BasicStroke((float) pen.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            g.draw(shape);
        }
    }
}
