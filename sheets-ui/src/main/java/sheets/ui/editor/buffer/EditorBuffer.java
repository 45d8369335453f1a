package sheets.ui.editor.buffer;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.Document;
import javax.swing.text.DocumentFilter;
import javax.swing.text.Element;
import javax.swing.text.PlainDocument;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.StyledToken;
import sheets.core.expert.TextRules;
import sheets.core.model.Splice;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;
import sheets.ui.look.TextPositions;

/**
 * A text in a Swing document, with its tokens and folds. All the rows of an entry show parts of one buffer.
 *
 * <p>The document leaves out the margin, which is the indentation that all lines share. An offset is into this shown
 * text, unless a method says that it is into the full text.
 */
public final class EditorBuffer {
    private final PlainDocument document = new PlainDocument();
    private final CodeFolds folds = new CodeFolds(this);
    private final TextRules rules;
    private final Function<String, List<StyledToken>> highlighter;
    private CommonIndent margin = CommonIndent.NONE;
    private String shown = "";
    private String text = "";
    private @Nullable LineIndex fullLines;
    private @Nullable TokenizedText colouring;
    private boolean following;
    private boolean changing;

    /**
     * @param file decides the language; empty for text that has none
     * @param accepts is told of each edit that the user makes to the full text, and may reject it
     */
    EditorBuffer(String file, ExpertRegistry experts, Predicate<Splice> accepts) {
        rules = file.isEmpty() ? TextRules.PLAIN : experts.forPath(file).textRules(file);
        highlighter = code -> new SyntaxHighlighter(experts).of(file, code);
        document.setDocumentFilter(new EditFilter(accepts));
    }

    /** Creates a buffer for read-only text, such as a header. An empty file name means no highlighting. */
    public static EditorBuffer showing(String file, String text, ExpertRegistry experts) {
        var buffer = new EditorBuffer(file, experts, edit -> false);
        buffer.follow(text, CommonIndent.of(text));
        return buffer;
    }

    public Document document() {
        return document;
    }

    public CommonIndent margin() {
        return margin;
    }

    /** The full text, as it would be in the file. */
    public String text() {
        return text;
    }

    public String shown() {
        return shown;
    }

    public TokenizedText colouring() {
        if (colouring == null) {
            colouring = TokenizedText.of(shown, highlighter);
        } else if (!colouring.text().equals(shown)) {
            colouring = colouring.after(shown);
        }
        return colouring;
    }

    public TextRules rules() {
        return rules;
    }

    public int lineCount() {
        return document.getDefaultRootElement().getElementCount();
    }

    /** Returns the line of an offset, from 0. */
    public int lineOf(int offset) {
        return document.getDefaultRootElement().getElementIndex(offset);
    }

    /** Where a line starts. A line past the end counts as the last. */
    public int lineStart(int line) {
        return Math.min(shown.length(), line(line).getStartOffset());
    }

    /** Where a line ends, before its line break. */
    public int lineEnd(int line) {
        return Math.min(shown.length(), line(line).getEndOffset() - 1);
    }

    private Element line(int index) {
        return document.getDefaultRootElement().getElement(Math.max(0, Math.min(index, lineCount() - 1)));
    }

    /** The folds among some lines. */
    public CodeFolds.InRow folds(int firstLine, int lineCount) {
        return folds.in(firstLine, lineCount);
    }

    boolean hasFolds() {
        return !folds.isEmpty();
    }

    /** Converts an offset in the full text. One within the margin maps to its line's start. */
    public int toShown(int offset) {
        if (margin.indent().isEmpty()) {
            return Math.min(offset, shown.length());
        }
        int line = fullLines().lineAt(offset) - 1;
        return Math.max(lineStart(line), lineEnd(line) - Math.max(0, fullLineEnd(line) - offset));
    }

    /** Converts an offset to one in the full text. */
    public int toFull(int offset) {
        int line = lineOf(offset);
        return margin.indent().isEmpty() ? offset : fullLineEnd(line) - (lineEnd(line) - offset);
    }

    /** Where a line starts in the full text. */
    public int fullLineStart(int line) {
        return line == 0 ? 0 : toFull(lineEnd(line - 1)) + 1;
    }

    private int fullLineEnd(int line) {
        return line + 1 >= fullLines().count() ? text.length() : fullLines().start(line + 1) - 1;
    }

    private LineIndex fullLines() {
        if (fullLines == null) {
            fullLines = new LineIndex(text);
        }
        return fullLines;
    }

    /**
     * Replaces a range as if the user had typed it. Only the characters that differ are changed.
     *
     * @return false if the edit was rejected
     */
    public boolean replace(int start, int end, String newer) {
        String old = shown.substring(start, end);
        int length = shown.length();
        if (!old.equals(newer)) {
            Splice edit = TextDiff.single(old, newer);
            apply(new Splice(start + edit.start(), start + edit.end(), edit.text()));
        }
        return shown.length() == length + newer.length() - old.length() && shown.startsWith(newer, start);
    }

    /** Like {@link #replace}, in the full text. A line that would lose some of the hidden margin keeps all of it. */
    public void replaceInFullText(Splice edit) {
        int width = margin.indent().length();
        if (width == 0) {
            replace(edit.start(), edit.end(), edit.text());
            return;
        }
        String newer = Stream.of(Splice.applyAll(text, List.of(edit)).split("\n", -1))
                .map(line -> line.isBlank()
                        ? line
                        : line.substring(Math.min(width, Indentation.of(line).length())))
                .collect(Collectors.joining("\n"));
        replace(0, shown.length(), newer);
    }

    /** Returns a position that moves with the character at an offset. */
    public Position positionAt(int offset) {
        return TextPositions.inRange(() -> document.createPosition(offset));
    }

    /** Whether the document is in the middle of a change, when its lines may not match its text yet. */
    public boolean isChanging() {
        return changing;
    }

    /** Shows another text by changing only what differs, so that carets stay where they are. */
    void follow(String newer, CommonIndent newMargin) {
        if (newer.equals(text)) {
            return;
        }
        margin = newMargin;
        following = true;
        changing = true;
        try {
            String wanted = margin.hide(newer);
            TextDiff.lastFirst(shown, wanted).forEach(this::apply);
            setTexts(wanted, newer);
        } finally {
            following = false;
            changing = false;
        }
    }

    private void setTexts(String newShown, String newText) {
        shown = newShown;
        text = newText;
        fullLines = null;
    }

    private void apply(Splice edit) {
        try {
            document.replace(edit.start(), edit.end() - edit.start(), edit.text(), null);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Sees every edit, including those that an input method makes to the document directly. */
    private final class EditFilter extends DocumentFilter {
        private final Predicate<Splice> accepts;

        EditFilter(Predicate<Splice> accepts) {
            this.accepts = accepts;
        }

        @Override
        public void insertString(FilterBypass bypass, int offset, String inserted, @Nullable AttributeSet style)
                throws BadLocationException {
            replace(bypass, offset, 0, inserted, style);
        }

        @Override
        public void remove(FilterBypass bypass, int offset, int length) throws BadLocationException {
            replace(bypass, offset, length, "", null);
        }

        @Override
        public void replace(
                FilterBypass bypass, int offset, int length, @Nullable String given, @Nullable AttributeSet style)
                throws BadLocationException {
            String inserted = given == null ? "" : given;
            if (following) {
                bypass.replace(offset, length, inserted, style);
                return;
            }
            var edit = new Splice(offset, offset + length, inserted);
            String newShown = Splice.applyAll(shown, List.of(edit));
            String newText = margin.restore(newShown);
            if (accepts.test(margin.indent().isEmpty() ? edit : TextDiff.single(text, newText))) {
                changing = true;
                try {
                    setTexts(newShown, newText);
                    bypass.replace(offset, length, inserted, style);
                } finally {
                    changing = false;
                }
            }
        }
    }
}
