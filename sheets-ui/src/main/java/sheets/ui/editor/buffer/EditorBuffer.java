package sheets.ui.editor.buffer;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import javax.swing.text.Document;
import javax.swing.text.Element;
import javax.swing.text.PlainDocument;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.TextRules;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.LineIndex;
import sheets.ui.look.TextPositions;
import sheets.ui.look.Widgets;

/** A text in a Swing document, without its common indentation. All editors that show the text share one buffer. */
public final class EditorBuffer {
    private final PlainDocument document;
    private final boolean hidesMargin;
    private final TypingUndoManager history;
    private final CodeFolds folds = new CodeFolds(this);
    private final TextRules rules;
    private CommonIndent margin = CommonIndent.NONE;
    private Restored restored = new Restored("", CommonIndent.NONE, "");
    private boolean following;
    private boolean isUndoOrRedo;
    private long touchedAt = System.nanoTime();

    private record Restored(String shown, CommonIndent margin, String text) {}

    /**
     * @param group as long as it returns the same non-null object, all changes form one undo step
     * @param typed runs after each change that the user makes
     */
    EditorBuffer(FragmentViewModel fragment, ExpertRegistry experts, Supplier<@Nullable Object> group, Runnable typed) {
        this(fragment.file(), fragment.isProse(), experts, group, typed);
    }

    private EditorBuffer(
            String file, boolean prose, ExpertRegistry experts, Supplier<@Nullable Object> group, Runnable typed) {
        history = new TypingUndoManager(group);
        rules = file.isEmpty() ? TextRules.PLAIN : experts.forPath(file).textRules(file);
        hidesMargin = !prose;
        document = prose
                ? new PlainDocument()
                : new HighlightedDocument(text -> new SyntaxHighlighter(experts).of(file, text));
        document.addUndoableEditListener(history);
        document.addDocumentListener(Widgets.onEachEdit(event -> {
            history.changed(event, event.getChange(document.getDefaultRootElement()) != null);
            if (!following) {
                touchedAt = System.nanoTime();
                typed.run();
            }
        }));
    }

    /** Creates a buffer for read-only text, such as a header. */
    public static EditorBuffer showing(FragmentViewModel fragment, String text, ExpertRegistry experts) {
        var buffer = new EditorBuffer(fragment, experts, () -> null, () -> {});
        buffer.follow(text, false);
        return buffer;
    }

    /** Creates a read-only buffer for code that is no fragment's text. An empty file name means no highlighting. */
    public static EditorBuffer showing(String file, String text, ExpertRegistry experts) {
        var buffer = new EditorBuffer(file, false, experts, () -> null, () -> {});
        buffer.follow(text, false);
        return buffer;
    }

    public Document document() {
        return document;
    }

    public CommonIndent margin() {
        return margin;
    }

    public int lineCount() {
        return document.getDefaultRootElement().getElementCount();
    }

    /** Returns the text as it would be in the file, with its full indentation. */
    public String text() {
        if (!restored.shown().equals(shown()) || !restored.margin().equals(margin)) {
            restored = new Restored(shown(), margin, margin.restore(shown()));
        }
        return restored.text();
    }

    /** Returns the text as the editor shows it, without the common indentation. */
    public String shown() {
        return document instanceof HighlightedDocument code ? code.text() : textOf(document);
    }

    public TokenizedText colouring() {
        return document instanceof HighlightedDocument code
                ? code.colouring()
                : TokenizedText.of(shown(), text -> List.of());
    }

    public TextRules rules() {
        return rules;
    }

    public CodeFolds folds() {
        return folds;
    }

    /** Returns the line of an offset, from 0. */
    public int lineOf(int offset) {
        return document.getDefaultRootElement().getElementIndex(offset);
    }

    /** Returns a mapping from offsets in {@link #text} to offsets in the shown text, valid until the next change. */
    public IntUnaryOperator toShown() {
        var lines = new LineIndex(text());
        int length = text().length();
        return offset -> {
            int line = lines.lineAt(offset) - 1;
            Element shown = document.getDefaultRootElement().getElement(line);
            int lineEnd = line + 1 == lines.count() ? length : lines.start(line + 1) - 1;
            return Math.max(shown.getStartOffset(), shown.getEndOffset() - 1 - (lineEnd - offset));
        };
    }

    /** Replaces a range of the shown text as if the user had typed it. Only the characters that differ are changed. */
    public void replace(int start, int end, String newer) {
        SwingDocumentPatcher.replace(document, start, shown().substring(start, end), newer);
    }

    /** Returns a position that moves with the character at an offset. */
    public Position positionAt(int offset) {
        return TextPositions.inRange(() -> document.createPosition(offset));
    }

    /** Sets the hidden indentation of a buffer that starts empty. */
    void indentBy(CommonIndent newMargin) {
        margin = newMargin;
    }

    /** Returns the {@link System#nanoTime} at which the latest undo step began. Check {@link #canUndo} first. */
    public long latestStepAt() {
        return history.latestStepAt();
    }

    public boolean isApplyingExternalChange() {
        return following;
    }

    /** When the user last changed it, by {@link System#nanoTime}. */
    public long touchedAt() {
        return touchedAt;
    }

    /** Attaches extra actions to the latest undo step. */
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
        if (canUndo()) {
            undoOrRedo(history::undo);
        }
    }

    public void redo() {
        if (canRedo()) {
            undoOrRedo(history::redo);
        }
    }

    boolean isUndoingOrRedoing() {
        return isUndoOrRedo;
    }

    private void undoOrRedo(Runnable step) {
        isUndoOrRedo = true;
        try {
            step.run();
        } finally {
            isUndoOrRedo = false;
        }
    }

    /** Replaces the text by changing only what differs, so that carets stay where they are. */
    void follow(String text, boolean undoable) {
        // A refresh that changes nothing must not cut a run of typing into two undo steps.
        if (text.equals(text())) {
            return;
        }
        history.endStep();
        CommonIndent previous = margin;
        CommonIndent shared = hidesMargin ? CommonIndent.of(text) : CommonIndent.NONE;
        // Undo restores the shown text, so an undoable change must keep the same margin.
        margin = undoable && shared.indent().startsWith(previous.indent()) ? previous : shared;
        following = true;
        try {
            SwingDocumentPatcher.apply(document, textOf(document), margin.hide(text));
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
        return TextPositions.inRange(() -> document.getText(0, document.getLength()));
    }
}
