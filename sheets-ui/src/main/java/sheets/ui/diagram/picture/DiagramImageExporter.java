package sheets.ui.diagram.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.files.disk.ExportFileWriter;
import sheets.core.model.Refusal;

/** Exports a diagram as SVG or PNG, according to the file's extension. */
public final class DiagramImageExporter {
    private DiagramImageExporter() {}

    public static void write(Path file, Diagram diagram, DiagramColorPalette palette, boolean isGraph) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".svg")) {
            if (isGraph && holdsDiagram(file)) {
                throw new Refusal(
                        file + " holds a hand-drawn diagram, so it was not overwritten. Choose another name.");
            }
            ExportFileWriter.write(
                    file, DiagramSvgCodec.of(diagram, palette, !isGraph).getBytes(UTF_8), ".svg");
        } else if (name.endsWith(".png")) {
            ExportFileWriter.write(file, ShapePainter.png(diagram, palette), ".png");
        } else {
            throw new Refusal("Nothing was written to " + file + ". Give a name that ends in .svg or .png.");
        }
    }

    private static boolean holdsDiagram(Path file) {
        try {
            return Files.isRegularFile(file)
                    && DiagramSvgCodec.diagramIn(Files.readString(file)).isPresent();
        } catch (IOException notOurs) {
            return false;
        }
    }
}
