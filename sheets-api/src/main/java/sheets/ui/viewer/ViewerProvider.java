package sheets.ui.viewer;

import java.util.function.Consumer;
import javax.swing.JComponent;

/** Provides a custom viewer for the fragments of one kind, shown below their text. Called on the Swing thread. */
public interface ViewerProvider {
    /** The name of the kind. */
    String kind();

    /** The viewer's height for this text, before display scaling, or 0 for no viewer. Must be fast. */
    int height(String text);

    /**
     * Creates a viewer. Called again whenever the text changes.
     *
     * @param text the fragment's text or its draft, which may have syntax errors
     * @param edit call this with new text to change the draft
     */
    JComponent viewer(String text, Consumer<String> edit);
}
