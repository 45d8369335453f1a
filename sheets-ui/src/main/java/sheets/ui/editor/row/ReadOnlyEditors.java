package sheets.ui.editor.row;

import java.util.List;
import javax.swing.JTextArea;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.HighlightedDocument;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Creates read-only editors, for text such as an earlier edition, a comparison or a report. */
public record ReadOnlyEditors(ExpertRegistry experts, EditorSettings state) {
    /** Creates an editor that is highlighted by the file's expert. With an empty file name, it has no highlighting. */
    public JTextArea of(String file, String text) {
        return reader(file, text);
    }

    /** Like {@link #of}, with some lines marked. They count from 0. */
    public JTextArea marking(String file, String text, List<Integer> lines) {
        ThemedCodeEditor reader = reader(file, text);
        lines.forEach(line -> mark(reader, line, ThemeColor.DRAFT_BADGE));
        reader.setCaretPosition(
                TextPositions.inRange(() -> reader.getLineStartOffset(lines.isEmpty() ? 0 : lines.get(0))));
        return reader;
    }

    public JTextArea ofDiff(String diff) {
        ThemedCodeEditor reader = reader("", diff.stripTrailing());
        List<String> lines = diff.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (isFileHeader(lines, i) || isFileHeader(lines, i - 1) || line.startsWith("=== ")) {
                mark(reader, i, ThemeColor.BADGE);
            } else if (line.startsWith("+")) {
                mark(reader, i, ThemeColor.ADDED);
            } else if (line.startsWith("-")) {
                mark(reader, i, ThemeColor.ERROR_BADGE);
            }
        }

        return reader;
    }

    private static void mark(ThemedCodeEditor reader, int line, ThemeColor tint) {
        TextPositions.inRange(() -> reader.addLineHighlight(line, tint.color()));
    }

    private static boolean isFileHeader(List<String> lines, int at) {
        return at >= 0
                && at + 1 < lines.size()
                && lines.get(at).startsWith("--- ")
                && lines.get(at + 1).startsWith("+++ ");
    }

    private ThemedCodeEditor reader(String file, String text) {
        var reader = new ThemedCodeEditor(new HighlightedDocument(file, text, experts), state.fonts());
        reader.setEditable(false);
        reader.getAccessibleContext().setAccessibleName(file.isEmpty() ? "Text to read" : file);

        reader.setBorder(Widgets.padding(6, 8, 6, 8));
        reader.setCaretPosition(0);
        Widgets.onKey(reader, "TAB", reader::transferFocus);
        return reader;
    }
}
