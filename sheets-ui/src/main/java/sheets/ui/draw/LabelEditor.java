package sheets.ui.draw;

import static sheets.ui.look.Widgets.px;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.Set;
import javax.swing.JTextArea;
import javax.swing.border.CompoundBorder;
import javax.swing.border.LineBorder;
import org.jspecify.annotations.Nullable;
import sheets.core.diagram.Box;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Lettering;
import sheets.core.diagram.Marks;
import sheets.core.diagram.Palette;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.ui.canvas.Canvas;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.picture.Brush;

/** Edits a figure's label in place. Enter accepts, Shift+Enter adds a line break, and Escape cancels. */
final class LabelEditor {
    private final DiagramPage page;
    private @Nullable JTextArea field;
    private String key = "";

    LabelEditor(DiagramPage page) {
        this.page = page;
    }

    void edit(Figure figure) {
        Canvas canvas = page.canvas();
        Lettering lettering = Lettering.of(canvas.diagram(), figure);
        JTextArea text = Widgets.undoable(new JTextArea(figure.get(Property.LABEL)));
        field = text;
        key = figure.key();
        text.setFont(Brush.fontOf(lettering).deriveFont((float) (px(lettering.size()) / canvas.pixel())));
        text.setLineWrap(true);
        text.setWrapStyleWord(true);
        text.setBorder(new CompoundBorder(new LineBorder(Ink.ACCENT.color()), Widgets.padding(2, 4, 2, 4)));
        text.getAccessibleContext().setAccessibleName("Label");
        Widgets.onKey(text, "ENTER", this::finish);
        Widgets.onKey(text, "shift ENTER", () -> text.replaceSelection("\n"));
        Widgets.onKey(text, "ESCAPE", this::close);
        text.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                if (text.equals(field) && !event.isTemporary()) {
                    finish();
                }
            }
        });
        Point middle = new Marks(canvas.diagram(), Palette.LIGHT).labelPlaceOf(figure);
        double width = figure.form().isOpen() ? 140 : Math.max(100, figure.box().width());
        Runnable place = () -> {
            double height =
                    Math.max(1, lettering.wrap(text.getText() + '.', width - 12).size()) * lettering.lineHeight() + 8;
            canvas.hold(
                    text,
                    new Box(Math.max(0, middle.x() - width / 2), Math.max(0, middle.y() - height / 2), width, height));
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
            page.commit("Label", page.picture().changing(Set.of(key), figure -> figure.with(Property.LABEL, label)));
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
