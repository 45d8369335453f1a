package sheets.ui.panel.browse;

import java.awt.event.KeyEvent;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTree;
import javax.swing.border.CompoundBorder;
import javax.swing.tree.TreePath;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.KeyStrokeConverter;
import sheets.ui.workbench.names.NameSearchIndex;

/** Selects the tree row that starts with the typed text, or else the best matching name in the whole project. */
final class TreeSpeedSearch {
    private final ProjectTreeView projects;
    private final JTree tree;
    private final NameSearchIndex names;
    private final JLabel label = Widgets.label("", ThemeColor.TEXT);
    private String typed = "";

    TreeSpeedSearch(ProjectTreeView projects, NameSearchIndex names) {
        this.projects = projects;
        this.names = names;
        tree = projects.component();
        label.setBorder(new CompoundBorder(Widgets.rule(1, 0, 0, 0), Widgets.padding(5, 14, 5, 8)));
        label.setVisible(false);
        Widgets.onKeys(tree, this::pressed, key -> {
            if (KeyStrokeConverter.isCharacter(key)) {
                find(typed + key.getKeyChar());
            }
        });
        Widgets.onFocusLost(tree, event -> find(""));
    }

    JComponent component() {
        return label;
    }

    private void pressed(KeyEvent key) {
        int code = key.getKeyCode();
        if (!typed.isEmpty() && (code == KeyEvent.VK_BACK_SPACE || code == KeyEvent.VK_ESCAPE)) {
            key.consume();
            find(code == KeyEvent.VK_ESCAPE ? "" : typed.substring(0, typed.length() - 1));
        } else if (key.isActionKey() || code == KeyEvent.VK_ENTER) {
            find("");
        }
    }

    private void find(String text) {
        typed = text;
        label.setVisible(!text.isEmpty());
        label.setText("Find: " + text);
        if (text.isBlank()) {
            return;
        }
        for (int row = 0; row < tree.getRowCount(); row++) {
            TreePath path = tree.getPathForRow(row);
            if (path.getLastPathComponent().toString().regionMatches(true, 0, text, 0, text.length())) {
                projects.select(path);
                return;
            }
        }
        names.find(text, found -> {
            if (text.equals(typed) && found.isEmpty()) {
                label.setText("Nothing is named " + text);
            } else if (text.equals(typed)) {
                projects.reveal(found.get(0).id());
            }
        });
    }
}
