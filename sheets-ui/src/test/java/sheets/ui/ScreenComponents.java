package sheets.ui;

import java.awt.Component;
import java.awt.Container;
import java.awt.Window;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JList;

/** Finds what is on the screen. Call it on Swing's thread. */
final class ScreenComponents {
    private ScreenComponents() {}

    static <T> Stream<String> linesOf(JList<T> list) {
        return IntStream.range(0, list.getModel().getSize())
                .mapToObj(index -> list.getCellRenderer()
                        .getListCellRendererComponent(list, list.getModel().getElementAt(index), index, false, false)
                        .getAccessibleContext()
                        .getAccessibleName());
    }

    static Stream<Window> withOwned(Window window) {
        return Stream.concat(
                Stream.of(window), Stream.of(window.getOwnedWindows()).flatMap(ScreenComponents::withOwned));
    }

    static Stream<Component> showing(Component component) {
        Component[] children = component instanceof Container parent ? parent.getComponents() : new Component[0];
        return component.isShowing()
                ? Stream.concat(Stream.of(component), Stream.of(children).flatMap(ScreenComponents::showing))
                : Stream.empty();
    }
}
