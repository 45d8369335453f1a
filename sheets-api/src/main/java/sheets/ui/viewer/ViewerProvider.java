package sheets.ui.viewer;

import java.util.function.Consumer;
import javax.swing.JComponent;

/** Shows the fragments of one kind in a form of their own, below their text. It is called on Swing's thread. */
public interface ViewerProvider {
    /** The name of the kind. */
    String kind();

    /** How tall the viewer of this text is, before any scaling for the screen. It is asked often. With 0, there is none. */
    int height(String text);

    /**
     * Makes a viewer, and is called again whenever the text changes.
     *
     * @param text the fragment's, or its draft's, which may be broken
     * @param edit makes a new text the draft
     */
    JComponent viewer(String text, Consumer<String> edit);
}
