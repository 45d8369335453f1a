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
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.ui.diagram.canvas.DiagramCanvas;

/** Works on the canvas that is on show, in its own coordinates. */
record CanvasDriver(WindowDriver user) {
    Diagram shown() {
        return InputRobot.onSwing(() -> canvas().diagram());
    }

    void await(String what, Predicate<Diagram> condition) {
        user.await(what, () -> user.all(DiagramCanvas.class).stream().anyMatch(it -> condition.test(it.diagram())));
    }

    void awaitLabels(String... labels) {
        await(
                List.of(labels).toString(),
                diagram -> diagram.all()
                        .filter(it -> it.form() == FigureShapeKind.CODE)
                        .map(it -> it.get(FigureProperty.LABEL))
                        .collect(Collectors.toSet())
                        .equals(Set.of(labels)));
    }

    DiagramFigure labelled(String label) {
        return shown().all()
                .filter(it -> it.get(FigureProperty.LABEL).equals(label))
                .findFirst()
                .orElseThrow();
    }

    java.awt.Point onScreen(DiagramPoint at) {
        user.settle();
        return InputRobot.onSwing(() -> canvas().toScreen(at));
    }

    void click(DiagramPoint at) {
        user.click(onScreen(at));
        user.settle();
    }

    void drag(DiagramPoint from, DiagramPoint... through) {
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
        user.click(InputRobot.onSwing(() -> {
            JComponent it = named.get().orElseThrow();
            return new java.awt.Point(
                    it.getLocationOnScreen().x + it.getWidth() / 2, it.getLocationOnScreen().y + it.getHeight() / 2);
        }));
        user.settle();
    }

    void choose(String list, String item) {
        use(list);
        user.await(item, () -> !user.all(BasicComboPopup.class).isEmpty());
        user.click(InputRobot.onSwing(() -> {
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

    private DiagramCanvas canvas() {
        return user.all(DiagramCanvas.class).get(0);
    }
}
