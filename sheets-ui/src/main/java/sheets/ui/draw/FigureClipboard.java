package sheets.ui.draw;

import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.DiagramText;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Property;
import sheets.core.model.Refusal;
import sheets.core.text.English;
import sheets.core.text.Lines;
import sheets.ui.frame.Workspace;

/** Copies figures through the system clipboard as diagram text, so they can be pasted into another project. */
public final class FigureClipboard {
    private FigureClipboard() {}

    public static void put(Workspace workspace, Diagram figures) {
        try {
            Toolkit.getDefaultToolkit()
                    .getSystemClipboard()
                    .setContents(new StringSelection(DiagramText.write(figures)), null);
            workspace
                    .backend()
                    .notices()
                    .say("Copied " + English.count(figures.figures().size(), "figure") + ", to paste into a diagram.");
        } catch (IllegalStateException busy) {
            workspace.host().actions().fail("Another program is using the clipboard. Try again.");
        }
    }

    /** Reads the clipboard; plain text becomes one figure. It may block, so do not call it on the Swing thread. */
    static Diagram take() {
        try {
            String text = Lines.withLf((String)
                            Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor))
                    .strip();
            return DiagramText.isDiagram(text)
                    ? DiagramText.parse(text)
                    : Diagram.named("")
                            .with(Figure.in(
                                            "text",
                                            Form.TEXT,
                                            new Box(
                                                    20,
                                                    20,
                                                    240,
                                                    20 + 17.0 * text.lines().count()))
                                    .with(Property.LABEL, text));
        } catch (UnsupportedFlavorException | IOException | IllegalStateException none) {
            throw new Refusal(
                    "The clipboard has no figures and no text. For an image, use the palette's Image button.", none);
        }
    }
}
