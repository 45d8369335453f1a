package sheets.ui.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Palette;
import sheets.core.diagram.Svg;
import sheets.core.files.Outputs;
import sheets.core.model.Refusal;

/** Exports a diagram as SVG or PNG, according to the file's extension. */
public final class Exports {
    private Exports() {}

    public static void write(Path file, Diagram diagram, Palette palette, boolean isGraph) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".svg")) {
            if (isGraph && holdsDiagram(file)) {
                throw new Refusal(
                        file + " holds a hand-drawn diagram, so it was not overwritten. Choose another name.");
            }
            Outputs.write(file, Svg.of(diagram, palette, !isGraph).getBytes(UTF_8), ".svg");
        } else if (name.endsWith(".png")) {
            Outputs.write(file, Brush.png(diagram, palette), ".png");
        } else {
            throw new Refusal("Nothing was written to " + file + ". Give a name that ends in .svg or .png.");
        }
    }

    private static boolean holdsDiagram(Path file) {
        try {
            return Files.isRegularFile(file)
                    && Svg.diagramIn(Files.readString(file)).isPresent();
        } catch (IOException notOurs) {
            return false;
        }
    }
}
