package sheets.ui.workbench.dialog;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.JList;
import sheets.ui.look.Widgets;

/** Helpers for the lists in dialogs. */
final class DialogListHelpers {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM, HH:mm:ss", Locale.ENGLISH);

    private DialogListHelpers() {}

    static String timeOf(Instant time) {
        return TIME.format(time.atZone(ZoneId.systemDefault()));
    }

    /** Makes a typed letter select the next row that starts with it. */
    static <T> void findByLetters(JList<T> list, Function<T, String> text) {
        Widgets.onKeys(list, key -> {}, key -> {
            int size = list.getModel().getSize();
            IntStream.rangeClosed(1, size)
                    .map(step -> (list.getSelectedIndex() + step) % size)
                    .filter(index ->
                            text.apply(list.getModel().getElementAt(index)).indexOf(key.getKeyChar()) == 0)
                    .findFirst()
                    .ifPresent(index -> list.setSelectedValue(list.getModel().getElementAt(index), true));
        });
    }
}
