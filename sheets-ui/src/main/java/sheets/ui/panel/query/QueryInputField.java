package sheets.ui.panel.query;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.Arrays;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.text.DefaultHighlighter;
import sheets.ui.look.CliMessageGuiAdapter;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** A field for a query, with a line below it for the query's description or error. */
public final class QueryInputField {
    private final JTextField field = Widgets.undoableField();
    private final JTextArea message = Widgets.paragraph("", ThemeColor.MUTED);

    public QueryInputField(SheetFonts fonts) {
        field.setFont(fonts.code());
        field.getAccessibleContext().setAccessibleName("Query");
        field.setMargin(Widgets.insets(5, 8, 5, 8));
    }

    public JTextField field() {
        return field;
    }

    public JTextArea message() {
        return message;
    }

    void focus() {
        field.selectAll();
        field.requestFocusInWindow();
    }

    /**
     * Shows a line below the field.
     *
     * @param column of an error, from 1, or 0 for none
     */
    public void say(String text, int column) {
        message.setText(CliMessageGuiAdapter.of(text));
        Widgets.styled(message, "foreground: " + (column > 0 ? ThemeColor.ERROR : ThemeColor.MUTED).reference());
        field.putClientProperty(FlatClientProperties.OUTLINE, column > 0 ? FlatClientProperties.OUTLINE_ERROR : null);
        Arrays.stream(field.getHighlighter().getHighlights())
                .filter(mark -> mark.getPainter() instanceof MistakePainter)
                .forEach(field.getHighlighter()::removeHighlight);
        if (column > 0) {
            String query = field.getText();
            int start = Math.max(0, Math.min(column, query.length()) - 1);
            int end = (query + " ").indexOf(' ', Math.min(start + 1, query.length()));
            TextPositions.highlight(field, start, end, new MistakePainter());
        }
    }

    private static final class MistakePainter extends DefaultHighlighter.DefaultHighlightPainter {
        MistakePainter() {
            super(ThemeColor.ERROR_BADGE.color());
        }
    }
}
