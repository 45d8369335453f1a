package sheets.ui.column;

import java.util.List;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.text.BadLocationException;
import org.fife.ui.rtextarea.RTextScrollPane;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.text.Buffer;

/** Creates read-only editors, for text such as an earlier edition, a comparison or a report. */
public final class Readers {
    private Readers() {}

    /** Creates an editor that is highlighted by the file's expert. With an empty file name, it has no highlighting. */
    public static JTextArea of(String file, String text, SheetHost host) {
        return reader(file, text, host);
    }

    /** Like {@link #of}, with some lines marked. They count from 0. */
    public static JTextArea marking(String file, String text, List<Integer> lines, SheetHost host) {
        CodeEditor reader = reader(file, text, host);
        try {
            for (int line : lines) {
                reader.addLineHighlight(line, Ink.DRAFT_BADGE.color());
            }
            reader.setCaretPosition(reader.getLineStartOffset(lines.isEmpty() ? 0 : lines.get(0)));
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        return reader;
    }

    public static JTextArea ofDiff(String diff, SheetHost host) {
        CodeEditor reader = reader("", diff.stripTrailing(), host);
        List<String> lines = diff.lines().toList();
        try {
            for (int i = 0; i < lines.size(); i++) {
                if (isFileHeader(lines, i)
                        || isFileHeader(lines, i - 1)
                        || lines.get(i).startsWith("=== ")) {
                    reader.addLineHighlight(i, Ink.BADGE.color());
                } else if (lines.get(i).startsWith("+")) {
                    reader.addLineHighlight(i, Ink.ADDED.color());
                } else if (lines.get(i).startsWith("-")) {
                    reader.addLineHighlight(i, Ink.ERROR_BADGE.color());
                }
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        return reader;
    }

    public static JScrollPane withLineNumbers(JTextArea reader, SheetHost host) {
        CodeEditor code = (CodeEditor) reader;
        code.setHighlightCurrentLine(true);
        var scroller = new RTextScrollPane(code, true);
        scroller.setBorder(Widgets.padding(0, 0, 0, 0));
        scroller.getGutter().setBackground(Ink.PAPER.color());
        scroller.getGutter().setBorder(Widgets.padding(0, 20, 0, 6));
        scroller.getGutter().setLineNumberColor(Ink.FAINT.color());
        scroller.getGutter().setCurrentLineNumberColor(Ink.MUTED.color());
        scroller.getGutter().setLineNumberFont(host.fonts().lineNumber());
        return scroller;
    }

    /** Creates and discards an editor, so that the slow first creation happens while the files are read. */
    public static void warmUp(SheetHost host) {
        new RowEditor(Buffer.showing("", "", host.backend().experts()), host, null, () -> LineLayout.EMPTY).detach();
    }

    private static boolean isFileHeader(List<String> lines, int at) {
        return at >= 0
                && at + 1 < lines.size()
                && lines.get(at).startsWith("--- ")
                && lines.get(at + 1).startsWith("+++ ");
    }

    private static CodeEditor reader(String file, String text, SheetHost host) {
        var reader = new CodeEditor(Buffer.showing(file, text, host.backend().experts()), host.fonts());
        reader.setEditable(false);
        reader.getAccessibleContext().setAccessibleName(file.isEmpty() ? "Text to read" : file);

        reader.setBorder(Widgets.padding(6, 8, 6, 8));
        reader.setCaretPosition(0);
        Widgets.onKey(reader, "TAB", reader::transferFocus);
        return reader;
    }
}
