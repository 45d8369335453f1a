package sheets.ui.workbench.frame;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import sheets.core.command.CoreCommands;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;

/** The page that lists the main keys while no sheet is open. */
final class EmptyEditorPlaceholder {
    private EmptyEditorPlaceholder() {}

    static JComponent of(String projectName, ActionRegistry actions, SheetFonts fonts) {
        JPanel page = Widgets.panel(new GridBagLayout(), ThemeColor.PAPER);
        page.setFocusable(true);
        page.getAccessibleContext().setAccessibleName("No sheet is open");
        var cell = new GridBagConstraints();
        cell.anchor = GridBagConstraints.BASELINE_LEADING;
        cell.gridx = 0;
        cell.gridwidth = 2;
        JLabel title = Widgets.label(projectName, ThemeColor.TEXT);
        title.setFont(fonts.title());
        page.add(title, cell);
        cell.insets = Widgets.insets(6, 0, 20, 0);
        page.add(
                Widgets.label("Gather the methods of one task on a sheet, and edit them there.", ThemeColor.MUTED),
                cell);

        cell.gridwidth = 1;
        cell.insets = Widgets.insets(6, 0, 6, 24);
        for (Map.Entry<String, String> line : List.of(
                Map.entry(WindowCommandIds.GO_TO, "Go to a fragment, sheet or file"),
                Map.entry(WindowCommandIds.QUERY, "Find fragments with a query"),
                Map.entry(CoreCommands.ADD_TO_SHEET, "Add the fragment at the caret to a sheet"),
                Map.entry(CoreCommands.NEW_SHEET, "Start a new sheet"),
                Map.entry(WindowCommandIds.REVIEW, "Review what this branch changes"),
                Map.entry(WindowCommandIds.PALETTE, "Find any command"))) {
            cell.gridx = 0;
            page.add(Widgets.label(actions.keyOrTitleOf(line.getKey()), ThemeColor.ACCENT), cell);
            cell.gridx = 1;
            JLabel text = Widgets.label(line.getValue(), ThemeColor.TEXT);
            Widgets.onPress(text, event -> actions.run(line.getKey()));
            page.add(text, cell);
        }
        return page;
    }
}
