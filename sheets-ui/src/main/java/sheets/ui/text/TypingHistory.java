package sheets.ui.text;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.util.Objects;
import javax.swing.event.DocumentEvent;
import javax.swing.event.UndoableEditEvent;
import javax.swing.undo.CompoundEdit;
import javax.swing.undo.UndoManager;
import org.jspecify.annotations.Nullable;

/** Undo for one document. A step is a run of single characters, or all that one key or command did. */
final class TypingHistory extends UndoManager {
    private static final long serialVersionUID = 1L;
    private static final int STEPS_KEPT = 1_000;

    private @Nullable CompoundEdit step;
    private transient @Nullable AWTEvent cause;
    private int runEnd = -1;
    private boolean runInserts;

    TypingHistory() {
        setLimit(STEPS_KEPT);
    }

    /** Call it for each change of the document, before its edit arrives. */
    void changed(DocumentEvent change, boolean breaksLine) {
        boolean inserts = change.getType().equals(DocumentEvent.EventType.INSERT);
        int offset = change.getOffset();
        boolean single = change.getLength() == 1 && !breaksLine;
        boolean continues = single && inserts == runInserts && (offset == runEnd || (!inserts && offset + 1 == runEnd));
        AWTEvent now = EventQueue.getCurrentEvent();
        if (!continues && !Objects.equals(now, cause)) {
            endStep();
        }
        cause = now;
        runInserts = inserts;
        runEnd = !single ? -1 : inserts ? offset + 1 : offset;
    }

    @Override
    public void undoableEditHappened(UndoableEditEvent event) {
        if (step == null) {
            step = new CompoundEdit();
        }
        step.addEdit(event.getEdit());
    }

    void endStep() {
        if (step != null) {
            step.end();
            addEdit(step);
            step = null;
        }
    }
}
