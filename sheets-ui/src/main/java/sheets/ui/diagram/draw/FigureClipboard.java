package sheets.ui.diagram.draw;

import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.SystemClipboard;
import sheets.ui.background.UserNotifier;

/** Copies figures through the system clipboard as diagram text, so they can be pasted into another project. */
public record FigureClipboard(UserNotifier notices) {
    public void put(Diagram figures) {
        if (SystemClipboard.write(DiagramTextCodec.write(figures), notices)) {
            notices.say("Copied " + EnglishPhrases.count(figures.figures().size(), "figure")
                    + ", to paste into a diagram.");
        }
    }

    /** Reads the clipboard; plain text becomes one figure. It may block, so do not call it on the Swing thread. */
    static Diagram take() {
        String text = SystemClipboard.read()
                .orElseThrow(() -> new Refusal(
                        "The clipboard has no figures and no text. For an image, use the palette's Image button."))
                .strip();
        if (DiagramTextCodec.isDiagram(text)) {
            return DiagramTextCodec.parse(text);
        }
        var box = new BoundingBox(20, 20, 240, 20 + 17.0 * text.lines().count());
        return Diagram.named("")
                .with(DiagramFigure.in("text", FigureShapeKind.TEXT, box).with(FigureProperty.LABEL, text));
    }
}
