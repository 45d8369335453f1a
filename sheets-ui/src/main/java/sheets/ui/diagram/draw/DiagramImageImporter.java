package sheets.ui.diagram.draw;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.ui.diagram.picture.ShapePainter;

/** Brings an image file into a diagram. */
final class DiagramImageImporter {
    private static final int LONGEST_SIDE = 1200;
    private static final int LONGEST_SHOWN = 320;
    private static final long LARGEST_FILE = 32 << 20;

    private DiagramImageImporter() {}

    /** Reads an image file, and returns a diagram that holds only that image. */
    static Diagram read(Path file, DiagramPoint centre) {
        BufferedImage image;
        try {
            image = Files.size(file) > LARGEST_FILE
                    ? null
                    : ShapePainter.read(Files.readAllBytes(file)).orElse(null);
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot read " + file + ": " + EnglishPhrases.causeOf(failure) + ". Choose another file.", failure);
        }
        if (image == null) {
            throw new Refusal(
                    file + " is not a PNG, JPEG or GIF image of at most 32 MB and 40 megapixels. Choose another file.");
        }
        double side = Math.max(image.getWidth(), image.getHeight());
        double kept = Math.min(1, LONGEST_SIDE / side);
        var smaller = new BufferedImage(
                Math.max(1, (int) (image.getWidth() * kept)),
                Math.max(1, (int) (image.getHeight() * kept)),
                BufferedImage.TYPE_INT_ARGB);
        Graphics2D g = smaller.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        g.drawImage(image, 0, 0, smaller.getWidth(), smaller.getHeight(), null);
        g.dispose();
        double width = Math.ceil(image.getWidth() * Math.min(1, LONGEST_SHOWN / side));
        double height = Math.ceil(image.getHeight() * Math.min(1, LONGEST_SHOWN / side));
        double left = Math.max(0, Math.rint(centre.x() - width / 2));
        double top = Math.max(0, Math.rint(centre.y() - height / 2));
        var box = new BoundingBox(left, top, width, height);
        return Diagram.named("")
                .with(DiagramFigure.in("image", FigureShapeKind.IMAGE, box)
                        .with(FigureProperty.IMAGE, Base64.getEncoder().encodeToString(ShapePainter.encode(smaller))));
    }
}
