package sheets.ui.text;

import java.util.List;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.BadLocationException;
import javax.swing.text.Document;
import javax.swing.text.PlainDocument;
import sheets.core.language.Experts;

/** One piece of text in a Swing document, without its margin. Every viewer of that piece shares it. */
public final class Buffer {
    private final PlainDocument document;
    private final boolean hidesMargin;
    private final TypingHistory history = new TypingHistory();
    private Margin margin = Margin.NONE;
    private boolean following;
    private boolean retracing;
    private long touchedAt = System.nanoTime();

    /** @param typed runs after each change that the user makes */
    Buffer(Loaded fragment, Experts experts, Runnable typed) {
        this(fragment.caption().file(), fragment.isNote(), experts, typed);
    }

    private Buffer(String file, boolean prose, Experts experts, Runnable typed) {
        hidesMargin = !prose;
        document = prose
                ? new PlainDocument()
                : new ExpertDocument(text -> file.isEmpty() ? List.of() : experts.highlight(file, text));
        document.addUndoableEditListener(history);
        document.addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                history.changed(event, event.getChange(document.getDefaultRootElement()) != null);
                if (!following) {
                    touchedAt = System.nanoTime();
                    typed.run();
                }
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                insertUpdate(event);
            }

            @Override
            public void changedUpdate(DocumentEvent event) {}
        });
    }

    /** Text that is only to be read, such as a header. */
    public static Buffer showing(Loaded fragment, String text, Experts experts) {
        var buffer = new Buffer(fragment, experts, () -> {});
        buffer.follow(text, false);
        return buffer;
    }

    /** Like the other, for code that is no fragment's present text. With no file, it has no colours. */
    public static Buffer showing(String file, String text, Experts experts) {
        var buffer = new Buffer(file, false, experts, () -> {});
        buffer.follow(text, false);
        return buffer;
    }

    public Document document() {
        return document;
    }

    public Margin margin() {
        return margin;
    }

    public int lineCount() {
        return document.getDefaultRootElement().getElementCount();
    }

    /** As the file would have it. */
    public String text() {
        return margin.restore(textOf(document));
    }

    /** Whether the change under way comes from elsewhere, and not from the keyboard. */
    public boolean isFollowing() {
        return following;
    }

    /** When the user last changed it, by {@link System#nanoTime}. */
    public long touchedAt() {
        return touchedAt;
    }

    /** Makes undoing and redoing the latest step do something more. */
    public void alsoOnUndo(Runnable undo, Runnable redo) {
        history.attach(undo, redo);
    }

    public boolean canUndo() {
        history.endStep();
        return history.canUndo();
    }

    public boolean canRedo() {
        history.endStep();
        return history.canRedo();
    }

    public void undo() {
        history.endStep();
        if (history.canUndo()) {
            retrace(history::undo);
        }
    }

    public void redo() {
        history.endStep();
        if (history.canRedo()) {
            retrace(history::redo);
        }
    }

    /** Whether the change under way is an undo or a redo. */
    boolean isRetracing() {
        return retracing;
    }

    private void retrace(Runnable step) {
        retracing = true;
        try {
            step.run();
        } finally {
            retracing = false;
        }
    }

    /** Takes on a text by changing only what differs, so that carets stay where they are. */
    void follow(String text, boolean undoable) {
        // A refresh that changes nothing must not cut a run of typing into two undo steps.
        if (text.equals(text())) {
            return;
        }
        history.endStep();
        Margin previous = margin;
        margin = hidesMargin ? Margin.of(text) : Margin.NONE;
        following = true;
        try {
            Differences.apply(document, textOf(document), margin.hide(text));
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        } finally {
            following = false;
        }
        history.endStep();
        if (!undoable || !margin.equals(previous)) {
            history.discardAllEdits();
        } else {
            touchedAt = System.nanoTime();
        }
    }

    public static String textOf(Document document) {
        try {
            return document.getText(0, document.getLength());
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }
}
