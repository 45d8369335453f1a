package sheets.ui.diagram.draw;

import static sheets.ui.look.Widgets.px;

import java.util.Set;
import javax.swing.JTextArea;
import javax.swing.border.CompoundBorder;
import javax.swing.border.LineBorder;
import org.jspecify.annotations.Nullable;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureToPrimitiveConverter;
import sheets.core.document.diagram.LabelFont;
import sheets.ui.diagram.canvas.DiagramCanvas;
import sheets.ui.diagram.picture.ShapePainter;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Edits a figure's label in place. Enter accepts, Shift+Enter adds a line break, and Escape cancels. */
final class FigureLabelEditor {
    private final DiagramEditorPage page;
    private @Nullable JTextArea field;
    private String key = "";

    FigureLabelEditor(DiagramEditorPage page) {
        this.page = page;
    }

    void edit(DiagramFigure figure) {
        DiagramCanvas canvas = page.canvas();
        LabelFont font = LabelFont.of(canvas.diagram(), figure);
        JTextArea text = Widgets.undoable(new JTextArea(figure.get(FigureProperty.LABEL)));
        field = text;
        key = figure.key();
        text.setFont(ShapePainter.fontOf(font).deriveFont((float) (px(font.size()) / canvas.pixel())));
        text.setLineWrap(true);
        text.setWrapStyleWord(true);
        text.setBorder(new CompoundBorder(new LineBorder(ThemeColor.ACCENT.color()), Widgets.padding(2, 4, 2, 4)));
        text.getAccessibleContext().setAccessibleName("Label");
        Widgets.onKey(text, "ENTER", this::finish);
        Widgets.onKey(text, "shift ENTER", () -> text.replaceSelection("\n"));
        Widgets.onKey(text, "ESCAPE", this::close);
        Widgets.onFocusLost(text, event -> {
            if (text.equals(field) && !event.isTemporary()) {
                finish();
            }
        });
        DiagramPoint middle =
                new FigureToPrimitiveConverter(canvas.diagram(), DiagramColorPalette.LIGHT).labelPlaceOf(figure);
        double width = figure.form().isOpen() ? 140 : Math.max(100, figure.box().width());
        Runnable place = () -> {
            double height =
                    Math.max(1, font.wrap(text.getText() + '.', width - 12).size()) * font.lineHeight() + 8;
            double left = Math.max(0, middle.x() - width / 2);
            canvas.placeOver(text, new BoundingBox(left, Math.max(0, middle.y() - height / 2), width, height));
        };
        place.run();
        text.getDocument().addDocumentListener(Widgets.onEdit(place));
        text.selectAll();
        text.requestFocusInWindow();
    }

    void finish() {
        if (field != null) {
            String label = field.getText().strip();
            close();
            page.save(
                    "Label", page.picture().changing(Set.of(key), figure -> figure.with(FigureProperty.LABEL, label)));
        }
    }

    private void close() {
        JTextArea closing = field;
        field = null;
        if (closing != null) {
            if (closing.isFocusOwner()) {
                page.canvas().takeFocus();
            }
            closing.getParent().remove(closing);
            page.canvas().repaint();
        }
    }
}
