package sheets.ui.background;

import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import java.util.Optional;
import sheets.core.text.LineIndex;

/** Reads and writes the text on the operating system's clipboard. */
public final class SystemClipboard {
    private SystemClipboard() {}

    /** Empty if it holds no text. It may block, because the program that owns the clipboard must answer. */
    public static Optional<String> read() {
        try {
            return Optional.of(LineIndex.withLf(
                    (String) Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor)));
        } catch (UnsupportedFlavorException | IOException | IllegalStateException noText) {
            return Optional.empty();
        }
    }

    /** Returns whether it worked. If not, it tells the user. */
    public static boolean write(String text, UserNotifier notices) {
        try {
            Toolkit.getDefaultToolkit().getSystemClipboard().setContents(new StringSelection(text), null);
            return true;
        } catch (IllegalStateException busy) {
            notices.refuse("Another program is using the clipboard. Try again.");
            return false;
        }
    }
}
