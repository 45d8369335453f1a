package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Splice;
import sheets.core.project.language.ExpertRegistry;

/**
 * The text of one entry of a tab, with its drafts: a whole file, a class, a member or a note. Every tab that shows the
 * entry shares it. Saving and outside changes edit its buffer, and never replace it.
 */
public final class OpenDocument {
    private final EditorBuffer buffer;
    private final List<TextCaret> carets = new ArrayList<>();
    private DraftedText text;
    private int viewers;

    /** @param edits applies an edit that the user makes, or returns false to reject it */
    OpenDocument(DraftedText text, ExpertRegistry experts, BiPredicate<OpenDocument, Splice> edits) {
        this.text = text;
        FragmentViewModel fragment = text.root().fragment();
        buffer = new EditorBuffer(fragment.isProse() ? "" : fragment.file(), experts, edit -> edits.test(this, edit));
        buffer.follow(text.text(), marginOf(text));
    }

    /** The indentation to hide. A file's lines and a note's are shown as they are. */
    public static CommonIndent marginOf(DraftedText text) {
        FragmentViewModel fragment = text.root().fragment();
        if (fragment.isProse()
                || fragment.kind().role() == Kind.Role.PLACE
                || fragment.kind().is(Kind.TEXT)) {
            return CommonIndent.NONE;
        }
        return CommonIndent.of(fragment.text() + "\n" + text.text());
    }

    public FragmentViewModel fragment() {
        return text.root().fragment();
    }

    public FragmentId id() {
        return fragment().id();
    }

    public EditorBuffer buffer() {
        return buffer;
    }

    public DraftedText text() {
        return text;
    }

    /** The fragment at an offset of the buffer. */
    public FragmentRange rangeAt(int offset) {
        int full = buffer.toFull(offset);
        return text.around(full, full);
    }

    /** Whether a change to a fragment may change this text. */
    boolean overlaps(FragmentViewModel other) {
        return other.isWithin(id()) || fragment().isWithin(other.id());
    }

    /** Takes the result of an edit that the buffer is about to make itself. */
    void setEdited(DraftedText edited) {
        text = edited;
    }

    /** Shows a text that was changed in another way than by typing here. */
    void follow(DraftedText newer) {
        List<Runnable> restore = newer.text().equals(buffer.text())
                ? List.of()
                : carets.stream().map(caret -> following(caret, newer)).toList();
        text = newer;
        if (!newer.text().equals(buffer.text())) {
            buffer.follow(newer.text(), marginOf(newer));
        }
        restore.forEach(Runnable::run);
    }

    /** Keeps a caret in its member when that moves past others, which a comparison of lines may see the other way round. */
    public void setFollowed(TextCaret caret, boolean isFollowed) {
        carets.remove(caret);
        if (isFollowed) {
            carets.add(caret);
        }
    }

    private Runnable following(TextCaret caret, DraftedText newer) {
        int mark = buffer.toFull(caret.mark());
        int dot = buffer.toFull(caret.dot());
        FragmentRange old = text.around(Math.min(mark, dot), Math.max(mark, dot));
        Optional<FragmentRange> moved =
                newer.rangeOf(old.id()).filter(it -> newer.textOf(it).equals(text.textOf(old)));
        return () -> moved.ifPresent(range -> caret.select(
                buffer.toShown(mark - old.start() + range.start()), buffer.toShown(dot - old.start() + range.start())));
    }

    void addViewers(int count) {
        viewers += count;
    }

    boolean isNeeded() {
        return viewers > 0 || buffer.hasFolds();
    }
}
