package sheets.ui.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Locale;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Palette;
import sheets.core.diagram.Svg;
import sheets.core.files.Outputs;
import sheets.core.model.Refusal;

/** Writes a picture in the format that its file's name asks for. */
public final class Exports {
    private Exports() {}

    public static void write(Path file, Diagram diagram, Palette palette) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".svg")) {
            Outputs.write(file, Svg.of(diagram, palette).getBytes(UTF_8), ".svg");
        } else if (name.endsWith(".png")) {
            Outputs.write(file, Brush.png(diagram, palette), ".png");
        } else {
            throw new Refusal("Nothing was written to " + file + ". Give a name that ends in .svg or .png.");
        }
    }
}
