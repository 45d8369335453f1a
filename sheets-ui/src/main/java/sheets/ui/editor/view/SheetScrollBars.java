package sheets.ui.editor.view;

import java.awt.BorderLayout;
import java.awt.Container;
import java.awt.event.MouseWheelEvent;
import javax.swing.JPanel;
import javax.swing.JScrollBar;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.WindowCommandIds;

/** Scrolls a sheet with the scroll bars and the mouse wheel, and keeps the bars up to date. */
final class SheetScrollBars {
    private static final int LINES_PER_NOTCH = 3;

    private final SheetRowsPanel column;
    private final SheetViewContext host;
    private final JScrollBar down = scrollBar(JScrollBar.VERTICAL);
    private final JScrollBar across = scrollBar(JScrollBar.HORIZONTAL);
    private final OverviewStripe stripe;
    private int thumb;
    private boolean settingBars;

    SheetScrollBars(SheetRowsPanel column, SheetModel model, SheetViewContext host) {
        stripe = new OverviewStripe(column, model, host);
        this.column = column;
        this.host = host;
        down.addAdjustmentListener(event -> scrolled(this::followThumb));
        across.addAdjustmentListener(event -> scrolled(() -> column.setScrollX(event.getValue())));
        column.addMouseWheelListener(this::wheeled);
    }

    void addTo(Container page) {
        var right = new JPanel(new BorderLayout());
        right.add(down, BorderLayout.CENTER);
        right.add(stripe, BorderLayout.EAST);
        page.add(right, BorderLayout.EAST);
        page.add(across, BorderLayout.SOUTH);
    }

    private void wheeled(MouseWheelEvent event) {
        int pixels = (int) Math.round(event.getPreciseWheelRotation() * LINES_PER_NOTCH * host.lineHeight());
        if ((event.getModifiersEx() & column.getToolkit().getMenuShortcutKeyMaskEx()) != 0) {
            if (event.getWheelRotation() != 0) {
                host.actions().run(event.getWheelRotation() < 0 ? WindowCommandIds.ZOOM_IN : WindowCommandIds.ZOOM_OUT);
            }
        } else if (event.isShiftDown()) {
            across.setValue(across.getValue() + pixels);
        } else {
            scrolled(() -> column.viewport().scrollBy(pixels));
        }
    }

    private void followThumb() {
        boolean atEnd = down.getValue() + down.getVisibleAmount() >= down.getMaximum();
        if (down.getValue() != thumb) {
            thumb = down.getValue();
            column.viewport().scrollTo(atEnd && thumb > 0 ? Integer.MAX_VALUE : thumb);
        }
    }

    private void scrolled(Runnable move) {
        if (!settingBars) {
            move.run();
            column.arrange();
        }
    }

    /** Updates the bars. Call it whenever the column has been laid out. */
    void follow() {
        settingBars = true;
        int height = column.getHeight();
        int width = column.measurer().textWidth(column.getWidth());
        // The thumb being dragged must not move under the mouse as heights become known.
        if (!down.getValueIsAdjusting()) {
            int length = Math.max(height, column.viewport().length());
            down.setValues(column.viewport().position(), height, 0, length);
            thumb = down.getValue();
        }
        across.setValues(column.scrollX(), width, 0, width + Math.max(column.overhang(), column.scrollX()));
        down.setUnitIncrement(host.lineHeight());
        down.setBlockIncrement(height);
        across.setBlockIncrement(width);
        settingBars = false;
        stripe.follow();
    }

    private static JScrollBar scrollBar(int orientation) {
        var bar = new JScrollBar(orientation, 0, 0, 0, 0);
        bar.setFocusable(false);
        String paper = ThemeColor.PAPER.reference();
        return Widgets.styled(bar, "track: " + paper + "; background: " + paper);
    }
}
