package sheets.ui;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.plaf.basic.BasicComboPopup;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.ui.canvas.Canvas;

/** Works on the canvas that is on show, in its own coordinates. */
record CanvasUser(Driver user) {
    Diagram shown() {
        return Hands.onSwing(() -> canvas().diagram());
    }

    void await(String what, Predicate<Diagram> condition) {
        user.await(what, () -> user.all(Canvas.class).stream().anyMatch(it -> condition.test(it.diagram())));
    }

    void awaitLabels(String... labels) {
        await(
                List.of(labels).toString(),
                diagram -> diagram.all()
                        .filter(it -> it.form() == Form.CODE)
                        .map(it -> it.get(Property.LABEL))
                        .collect(Collectors.toSet())
                        .equals(Set.of(labels)));
    }

    Figure labelled(String label) {
        return shown().all()
                .filter(it -> it.get(Property.LABEL).equals(label))
                .findFirst()
                .orElseThrow();
    }

    java.awt.Point onScreen(Point at) {
        user.settle();
        return Hands.onSwing(() -> canvas().toScreen(at));
    }

    void click(Point at) {
        user.click(onScreen(at));
        user.settle();
    }

    void drag(Point from, Point... through) {
        user.drag(onScreen(from), Stream.of(through).map(this::onScreen).toArray(java.awt.Point[]::new));
        user.settle();
    }

    /** Clicks the button, or opens the list, that a screen reader would call so. */
    void use(String name) {
        Supplier<Optional<JComponent>> named = () -> user.all(JComponent.class).stream()
                .filter(it -> it.isEnabled()
                        && (it instanceof AbstractButton || it instanceof JComboBox)
                        && name.equals(it.getAccessibleContext().getAccessibleName()))
                .findFirst();
        user.await(name, () -> named.get().isPresent());
        user.click(Hands.onSwing(() -> {
            JComponent it = named.get().orElseThrow();
            return new java.awt.Point(
                    it.getLocationOnScreen().x + it.getWidth() / 2, it.getLocationOnScreen().y + it.getHeight() / 2);
        }));
        user.settle();
    }

    void choose(String list, String item) {
        use(list);
        user.await(item, () -> !user.all(BasicComboPopup.class).isEmpty());
        user.click(Hands.onSwing(() -> {
            JList<Object> items = user.all(BasicComboPopup.class).get(0).getList();
            int index = IntStream.range(0, items.getModel().getSize())
                    .filter(i -> item.equals(items.getModel().getElementAt(i)))
                    .findFirst()
                    .orElseThrow();
            return new java.awt.Point(
                    items.getLocationOnScreen().x + 20,
                    items.getLocationOnScreen().y
                            + (int) items.getCellBounds(index, index).getCenterY());
        }));
    }

    private Canvas canvas() {
        return user.all(Canvas.class).get(0);
    }
}
