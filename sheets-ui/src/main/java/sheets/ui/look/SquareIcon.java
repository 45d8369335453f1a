package sheets.ui.look;

import javax.swing.Icon;

/** An icon that is as high as it is wide. */
public interface SquareIcon extends Icon {
    /** In pixels, before the screen's scale is applied. */
    int SIZE = 16;

    @Override
    default int getIconWidth() {
        return Widgets.px(SIZE);
    }

    @Override
    default int getIconHeight() {
        return getIconWidth();
    }
}
