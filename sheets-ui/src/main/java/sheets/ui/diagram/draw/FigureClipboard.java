package sheets.ui.diagram.draw;

import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShape;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;
import sheets.ui.workbench.frame.WindowContext;

/** Copies figures through the system clipboard as diagram text, so they can be pasted into another project. */
public final class FigureClipboard {
    private FigureClipboard() {}

    public static void put(WindowContext workspace, Diagram figures) {
        try {
            Toolkit.getDefaultToolkit()
                    .getSystemClipboard()
                    .setContents(new StringSelection(DiagramTextCodec.write(figures)), null);
            workspace
                    .backend()
                    .notices()
                    .say("Copied " + EnglishPhrases.count(figures.figures().size(), "figure")
                            + ", to paste into a diagram.");
        } catch (IllegalStateException busy) {
            workspace.host().actions().fail("Another program is using the clipboard. Try again.");
        }
    }

    /** Reads the clipboard; plain text becomes one figure. It may block, so do not call it on the Swing thread. */
    static Diagram take() {
        try {
            String text = LineIndex.withLf((String)
                            Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor))
                    .strip();
            return DiagramTextCodec.isDiagram(text)
                    ? DiagramTextCodec.parse(text)
                    : Diagram.named("")
                            .with(DiagramFigure.in(
                                            "text",
                                            FigureShape.TEXT,
                                            new BoundingBox(
                                                    20,
                                                    20,
                                                    240,
                                                    20 + 17.0 * text.lines().count()))
                                    .with(FigureProperty.LABEL, text));
        } catch (UnsupportedFlavorException | IOException | IllegalStateException none) {
            throw new Refusal(
                    "The clipboard has no figures and no text. For an image, use the palette's Image button.", none);
        }
    }
}
