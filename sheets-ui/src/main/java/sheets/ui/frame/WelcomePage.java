package sheets.ui.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import sheets.core.command.CoreCommands;
import sheets.ui.action.Actions;
import sheets.ui.action.WindowCommands;
import sheets.ui.look.Ink;
import sheets.ui.look.Typefaces;
import sheets.ui.look.Widgets;

/** The page that lists the main keys while no sheet is open. */
final class WelcomePage {
    private WelcomePage() {}

    static JComponent of(String projectName, Actions actions, Typefaces fonts) {
        JPanel page = Widgets.panel(new GridBagLayout(), Ink.PAPER);
        page.setFocusable(true);
        page.getAccessibleContext().setAccessibleName("No sheet is open");
        var cell = new GridBagConstraints();
        cell.anchor = GridBagConstraints.BASELINE_LEADING;
        cell.gridx = 0;
        cell.gridwidth = 2;
        JLabel title = Widgets.label(projectName, Ink.TEXT);
        title.setFont(fonts.title());
        page.add(title, cell);
        cell.insets = new Insets(px(6), 0, px(20), 0);
        page.add(Widgets.label("Gather the methods of one task on a sheet, and edit them there.", Ink.MUTED), cell);

        cell.gridwidth = 1;
        cell.insets = new Insets(px(6), 0, px(6), px(24));
        for (Map.Entry<String, String> line : List.of(
                Map.entry(WindowCommands.GO_TO, "Go to a fragment, sheet or file"),
                Map.entry(WindowCommands.QUERY, "Find fragments with a query"),
                Map.entry(CoreCommands.ADD_TO_SHEET, "Add the fragment at the caret to a sheet"),
                Map.entry(CoreCommands.NEW_SHEET, "Start a new sheet"),
                Map.entry(WindowCommands.REVIEW, "Review what this branch changes"),
                Map.entry(WindowCommands.PALETTE, "Find any command"))) {
            cell.gridx = 0;
            page.add(Widgets.label(actions.howToRun(line.getKey()), Ink.ACCENT), cell);
            cell.gridx = 1;
            JLabel text = Widgets.label(line.getValue(), Ink.TEXT);
            Widgets.onPress(text, event -> actions.run(line.getKey()));
            page.add(text, cell);
        }
        return page;
    }
}
