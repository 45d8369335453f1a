package sheets.ui.editor.buffer;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.util.Objects;
import java.util.function.Supplier;
import javax.swing.event.DocumentEvent;
import javax.swing.event.UndoableEditEvent;
import javax.swing.undo.AbstractUndoableEdit;
import javax.swing.undo.CompoundEdit;
import javax.swing.undo.UndoManager;
import javax.swing.undo.UndoableEdit;
import org.jspecify.annotations.Nullable;

/** Undo for one document. A step is a run of single characters, or all that one key or command did. */
final class TypingUndoManager extends UndoManager {
    private static final long serialVersionUID = 1L;
    private static final int STEPS_KEPT = 1_000;

    private final transient Supplier<@Nullable Object> group;
    private @Nullable Step step;
    private transient @Nullable Object cause;
    private int runEnd = -1;
    private boolean runInserts;

    /** @param group as long as it returns the same non-null object, all changes form one undo step */
    TypingUndoManager(Supplier<@Nullable Object> group) {
        this.group = group;
        setLimit(STEPS_KEPT);
    }

    /** Call it for each change of the document, before the undoable edit arrives. */
    void changed(DocumentEvent change, boolean breaksLine) {
        boolean inserts = change.getType().equals(DocumentEvent.EventType.INSERT);
        int offset = change.getOffset();
        boolean single = change.getLength() == 1 && !breaksLine;
        boolean continues = single && inserts == runInserts && (offset == runEnd || (!inserts && offset + 1 == runEnd));
        Object together = group.get();
        Object now = together != null ? together : EventQueue.getCurrentEvent();
        boolean atGroupsEdge = together != null || !(cause instanceof AWTEvent);
        if ((!continues || atGroupsEdge) && !Objects.equals(now, cause)) {
            endStep();
        }
        cause = now;
        runInserts = inserts;
        runEnd = !single ? -1 : inserts ? offset + 1 : offset;
    }

    @Override
    public void undoableEditHappened(UndoableEditEvent event) {
        if (step == null) {
            step = new Step();
        }
        step.addEdit(event.getEdit());
    }

    /** Attaches extra actions to the latest step, which must not have been undone. */
    void attach(Runnable onUndo, Runnable onRedo) {
        endStep();
        UndoableEdit more = new AbstractUndoableEdit() {
            private static final long serialVersionUID = 1L;

            @Override
            public void undo() {
                super.undo();
                onUndo.run();
            }

            @Override
            public void redo() {
                super.redo();
                onRedo.run();
            }
        };
        if (!edits.isEmpty()) {
            var both = new Step();
            both.addEdit(edits.lastElement());
            both.addEdit(more);
            both.end();
            edits.set(edits.size() - 1, both);
        }
    }

    /** Returns the {@link System#nanoTime} at which the latest undo step began. There must be such a step. */
    long latestStepAt() {
        return ((Step) editToBeUndone()).madeAt;
    }

    private static final class Step extends CompoundEdit {
        private static final long serialVersionUID = 1L;

        private final long madeAt = System.nanoTime();
    }

    void endStep() {
        if (step != null) {
            step.end();
            addEdit(step);
            step = null;
        }
    }
}
