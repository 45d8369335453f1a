package sheets.ui.editor.row;

import java.awt.Font;
import javax.swing.text.Element;
import javax.swing.text.View;

/** Edits one row of code. */
final class CodeRowEditor extends RowEditor {
    private static final long serialVersionUID = 1L;

    private float cell;

    CodeRowEditor(SheetRowComponent row) {
        super(row);
        setFont(row.host().fonts().code());
    }

    @Override
    View createView(Element root) {
        return new CodeRowSwingView(root, this);
    }

    /** The width of one character. */
    float cell() {
        if (cell == 0) {
            cell = widthOf("m", getFont());
        }
        return cell;
    }

    float widthOf(String text, Font font) {
        return (float) font.getStringBounds(text, getFontMetrics(font).getFontRenderContext())
                .getWidth();
    }
}
