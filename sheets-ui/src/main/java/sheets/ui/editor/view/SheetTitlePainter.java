package sheets.ui.editor.view;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics;
import java.awt.Graphics2D;
import sheets.core.command.CoreCommands;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Paints a sheet's title above its entries, and on an empty sheet how to fill it. */
final class SheetTitlePainter {
    private SheetTitlePainter() {}

    static void paint(Graphics graphics, SheetModel model, SheetViewContext host, RowMeasurer measurer, int scrolled) {
        Graphics2D g = Widgets.smooth(graphics);
        int baseline = measurer.titleHeight() - px(13) - scrolled;
        int left = measurer.textLeft();
        g.setFont(host.fonts().title());
        g.setColor(ThemeColor.TEXT.color());
        g.drawString(model.listing().title(), left, baseline);
        if (model.listing().size() == 0 && model.userSheet().isPresent()) {
            g.setFont(host.fonts().prose());
            g.setColor(ThemeColor.MUTED.color());
            int step = host.lineHeight() + px(4);
            String add = host.actions().keyOrTitleOf(CoreCommands.ADD_TO_SHEET);
            g.drawString("Put the caret in any fragment, and " + add + " adds it here.", left, baseline + px(8) + step);
            String note = host.actions().keyOrTitleOf(CoreCommands.ADD_NOTE);
            g.drawString(note + " adds a note.", left, baseline + px(8) + 2 * step);
        }
        g.dispose();
    }
}
