package sheets.ui.editor.row;

import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.util.Optional;
import javax.swing.event.DocumentEvent;
import javax.swing.text.Element;
import javax.swing.text.Position;
import javax.swing.text.View;
import javax.swing.text.ViewFactory;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.Widgets;

/** Connects a {@link CodeRowEditor} to the painter and the geometry of its row. */
final class CodeRowSwingView extends View {
    private final CodeRowEditor editor;

    CodeRowSwingView(Element root, CodeRowEditor editor) {
        super(root);
        this.editor = editor;
    }

    @Override
    public float getPreferredSpan(int axis) {
        return axis == X_AXIS ? editor.getWidth() : editor.getHeight();
    }

    @Override
    public void paint(Graphics graphics, Shape area) {
        row().ifPresent(row -> {
            Graphics2D g = Widgets.smooth(graphics);
            g.translate(area.getBounds().x, area.getBounds().y);
            new CodeRowPainter(g, editor, row).paint();
            g.dispose();
        });
    }

    @Override
    public Shape modelToView(int offset, Shape area, Position.Bias bias) {
        Rectangle box = area.getBounds();
        return row().map(row -> {
                    var geometry = new CodeRowGeometry(editor, row);
                    int strip = geometry.lines().stripOf(offset);
                    int height = row.host().lineHeight();
                    return new Rectangle(
                            box.x + Math.round(geometry.xOf(strip, offset)), box.y + strip * height, 1, height);
                })
                .orElse(box);
    }

    @Override
    public int viewToModel(float x, float y, Shape area, Position.Bias[] bias) {
        bias[0] = Position.Bias.Forward;
        Rectangle box = area.getBounds();
        return row().map(row -> {
                    var geometry = new CodeRowGeometry(editor, row);
                    int strip = (int) (y - box.y) / row.host().lineHeight();
                    return geometry.offsetAt(
                            Math.max(0, Math.min(geometry.lines().size() - 1, strip)), x - box.x);
                })
                .orElse(0);
    }

    @Override
    public void insertUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        // The sheet repaints what an edit has changed, once the edit is complete.
    }

    @Override
    public void removeUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        // As for insertUpdate.
    }

    private Optional<SheetRowComponent> row() {
        return editor.row().filter(row -> !row.buffer().isChanging());
    }
}
