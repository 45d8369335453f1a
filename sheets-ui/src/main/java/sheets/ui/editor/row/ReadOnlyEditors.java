package sheets.ui.editor.row;

import java.util.List;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.text.BadLocationException;
import org.fife.ui.rtextarea.RTextScrollPane;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Creates read-only editors, for text such as an earlier edition, a comparison or a report. */
public final class ReadOnlyEditors {
    private ReadOnlyEditors() {}

    /** Creates an editor that is highlighted by the file's expert. With an empty file name, it has no highlighting. */
    public static JTextArea of(String file, String text, SheetViewContext host) {
        return reader(file, text, host);
    }

    /** Like {@link #of}, with some lines marked. They count from 0. */
    public static JTextArea marking(String file, String text, List<Integer> lines, SheetViewContext host) {
        ThemedCodeEditor reader = reader(file, text, host);
        try {
            for (int line : lines) {
                reader.addLineHighlight(line, ThemeColor.DRAFT_BADGE.color());
            }
            reader.setCaretPosition(reader.getLineStartOffset(lines.isEmpty() ? 0 : lines.get(0)));
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        return reader;
    }

    public static JTextArea ofDiff(String diff, SheetViewContext host) {
        ThemedCodeEditor reader = reader("", diff.stripTrailing(), host);
        List<String> lines = diff.lines().toList();
        try {
            for (int i = 0; i < lines.size(); i++) {
                if (isFileHeader(lines, i)
                        || isFileHeader(lines, i - 1)
                        || lines.get(i).startsWith("=== ")) {
                    reader.addLineHighlight(i, ThemeColor.BADGE.color());
                } else if (lines.get(i).startsWith("+")) {
                    reader.addLineHighlight(i, ThemeColor.ADDED.color());
                } else if (lines.get(i).startsWith("-")) {
                    reader.addLineHighlight(i, ThemeColor.ERROR_BADGE.color());
                }
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
        return reader;
    }

    public static JScrollPane withLineNumbers(JTextArea reader, SheetViewContext host) {
        ThemedCodeEditor code = (ThemedCodeEditor) reader;
        code.setHighlightCurrentLine(true);
        var scroller = new RTextScrollPane(code, true);
        scroller.setBorder(Widgets.padding(0, 0, 0, 0));
        scroller.getGutter().setBackground(ThemeColor.PAPER.color());
        scroller.getGutter().setBorder(Widgets.padding(0, 20, 0, 6));
        scroller.getGutter().setLineNumberColor(ThemeColor.FAINT.color());
        scroller.getGutter().setCurrentLineNumberColor(ThemeColor.MUTED.color());
        scroller.getGutter().setLineNumberFont(host.fonts().lineNumber());
        return scroller;
    }

    /** Creates and discards an editor, so that the slow first creation happens while the files are read. */
    public static void warmUp(SheetViewContext host) {
        new CodeRowEditor(
                        EditorBuffer.showing("", "", host.backend().experts()), host, null, () -> CodeLineLayout.EMPTY)
                .detach();
    }

    private static boolean isFileHeader(List<String> lines, int at) {
        return at >= 0
                && at + 1 < lines.size()
                && lines.get(at).startsWith("--- ")
                && lines.get(at + 1).startsWith("+++ ");
    }

    private static ThemedCodeEditor reader(String file, String text, SheetViewContext host) {
        var reader = new ThemedCodeEditor(
                EditorBuffer.showing(file, text, host.backend().experts()), host.fonts());
        reader.setEditable(false);
        reader.getAccessibleContext().setAccessibleName(file.isEmpty() ? "Text to read" : file);

        reader.setBorder(Widgets.padding(6, 8, 6, 8));
        reader.setCaretPosition(0);
        Widgets.onKey(reader, "TAB", reader::transferFocus);
        return reader;
    }
}
