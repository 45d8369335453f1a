package sheets.ui.workbench.action;

import com.formdev.flatlaf.ui.FlatCheckBoxMenuItemUI;
import com.formdev.flatlaf.ui.FlatMenuItemRenderer;
import com.formdev.flatlaf.ui.FlatMenuItemUI;
import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Font;
import javax.swing.Icon;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;
import sheets.core.project.profile.KeySequence;

/** Shows a command's keys beside its menu item. Swing itself can show only a single chord there. */
final class MenuShortcutLabels {
    /** A dummy accelerator, which makes Swing reserve room for the text. */
    private static final KeyStroke NO_KEY = KeyStroke.getKeyStroke(-1, 0);

    private MenuShortcutLabels() {}

    static void show(JMenuItem item, KeySequence keys) {
        String text = KeyStrokeConverter.describe(keys);
        if (keys.chords().size() == 1) {
            item.setAccelerator(KeyStrokeConverter.of(keys.chords().get(0)));
        } else if (SystemInfo.isMacOS) {
            // The system draws the menu bar there.
            item.setText(item.getText() + "   (" + text + ")");
        } else if (item instanceof JCheckBoxMenuItem) {
            item.setAccelerator(NO_KEY);
            item.setUI(new FlatCheckBoxMenuItemUI() {
                @Override
                protected FlatMenuItemRenderer createRenderer() {
                    return saying(text, menuItem, checkIcon, arrowIcon, acceleratorFont);
                }
            });
        } else {
            item.setAccelerator(NO_KEY);
            item.setUI(new FlatMenuItemUI() {
                @Override
                protected FlatMenuItemRenderer createRenderer() {
                    return saying(text, menuItem, checkIcon, arrowIcon, acceleratorFont);
                }
            });
        }
    }

    private static FlatMenuItemRenderer saying(String text, JMenuItem item, Icon check, Icon arrow, Font font) {
        return new FlatMenuItemRenderer(item, check, arrow, font, "+") {
            @Override
            protected String getTextForAccelerator(KeyStroke any) {
                return text;
            }
        };
    }
}
