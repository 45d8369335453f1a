package sheets.ui.frame;

import javax.swing.JComponent;
import javax.swing.JSplitPane;
import javax.swing.plaf.basic.BasicSplitPaneUI;
import sheets.ui.look.Widgets;

/** A split pane whose divider is wide enough to grab, and shows as a hairline along its far edge. */
final class HairlineSplit extends JSplitPane {
    private static final long serialVersionUID = 1L;

    HairlineSplit(int orientation, JComponent first, JComponent second) {
        super(orientation, true, first, second);
    }

    @Override
    public void updateUI() {
        super.updateUI();
        boolean sideBySide = getOrientation() == HORIZONTAL_SPLIT;
        ((BasicSplitPaneUI) getUI()).getDivider().setBorder(Widgets.rule(0, 0, sideBySide ? 0 : 1, sideBySide ? 1 : 0));
    }
}
