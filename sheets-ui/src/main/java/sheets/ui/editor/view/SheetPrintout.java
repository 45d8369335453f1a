package sheets.ui.editor.view;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.print.PageFormat;
import java.awt.print.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.CellRendererPane;
import javax.swing.SwingUtilities;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.row.RowDecorationPainter;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.editor.row.SheetSelections;
import sheets.ui.look.ThemeColor;

/** Prints a sheet as it is shown, with page breaks between lines. Pages may be requested from the printer's thread. */
public final class SheetPrintout implements Printable {
    private static final int MOST_ENTRIES = 2_000;
    private static final double SCALE = 0.6;

    /** At this size a character is a whole number of pixels wide, so screen widths also fit the printer. */
    private static final int FONT_SIZE = 15;

    private final String title;
    private final SheetView view;
    private final SheetViewContext host;
    private final RowMeasurer measurer;
    private final List<SheetEntryViewModel> entries;
    private final List<PositionedRow> rows = new ArrayList<>();
    private final List<Integer> breaks = new ArrayList<>();
    private Dimension page = new Dimension();

    private SheetPrintout(String title, SheetView view, SheetViewContext host, List<SheetEntryViewModel> entries) {
        this.entries = entries;
        this.title = title;
        this.view = view;
        this.host = host;
        measurer = new RowMeasurer(view.model(), host);
    }

    /** Loads every entry, and then passes the printout to {@code then}. */
    public static void of(String title, SheetView view, Consumer<SheetPrintout> then) {
        SheetViewContext host = view.host();
        int size = view.listing().size();
        if (size == 0) {
            host.actions().fail("This sheet is empty.");
        } else if (size > MOST_ENTRIES) {
            String most = count(MOST_ENTRIES, "fragment");
            host.actions().fail("At most " + most + " can be printed at once. Narrow the query.");
        } else {
            view.model().whenLoaded(0, size, entries -> then.accept(new SheetPrintout(title, view, host, entries)));
        }
    }

    @Override
    public int print(Graphics graphics, PageFormat format, int index) {
        Supplier<Integer> job =
                () -> host.state().withPrintSettings(FONT_SIZE, () -> paint((Graphics2D) graphics, format, index));
        return SwingUtilities.isEventDispatchThread()
                ? job.get()
                : CompletableFuture.supplyAsync(job, SwingUtilities::invokeLater)
                        .join();
    }

    private int paint(Graphics2D g, PageFormat format, int index) {
        double scale = SCALE / UIScale.getUserScaleFactor();
        layOut(new Dimension(
                (int) (format.getImageableWidth() / scale), (int) (format.getImageableHeight() / scale) - px(36)));
        if (index + 1 >= breaks.size()) {
            return NO_SUCH_PAGE;
        }
        g.translate(format.getImageableX(), format.getImageableY());
        g.scale(scale, scale);
        g.setFont(host.fonts().label());
        g.setColor(ThemeColor.MUTED.color());
        g.drawString(title + "  ·  " + (index + 1) + " of " + (breaks.size() - 1), px(16), px(14));
        g.translate(0, px(36) - breaks.get(index));
        g.clipRect(0, breaks.get(index), page.width, breaks.get(index + 1) - breaks.get(index));
        rows.stream()
                .filter(row -> row.bottom() > breaks.get(index) && row.y() < breaks.get(index + 1))
                .forEach(row -> paint(g, row));
        return PAGE_EXISTS;
    }

    private void layOut(Dimension size) {
        if (size.equals(page)) {
            return;
        }
        page = size;
        rows.clear();
        breaks.clear();
        breaks.add(0);
        int bottom = 0;
        int line = host.lineHeight();
        for (SheetEntryViewModel entry : entries) {
            int top = bottom;
            for (PositionedRow row : measurer.place(entry, page.width)) {
                rows.add(row.movedTo(top + row.y()));
                bottom = top + row.bottom();
                int text = top + row.y() + row.textTop();
                for (int last = breaks.get(breaks.size() - 1);
                        bottom - last > page.height;
                        last = breaks.get(breaks.size() - 1)) {
                    int linesThatFit = (last + page.height - text) / line;
                    breaks.add(Math.max(last + line, linesThatFit < 2 ? top + row.y() : text + linesThatFit * line));
                }
            }
        }
        breaks.add(bottom);
    }

    private void paint(Graphics2D g, PositionedRow row) {
        var panel = new SheetRowComponent(
                row, host, measurer, new RowDecorationPainter(view.model(), host, measurer), SheetSelections.NONE);
        var stage = new CellRendererPane();
        view.add(stage, BorderLayout.WEST);
        try {
            stage.add(panel);
            panel.place(row, page.width, 0, view.listing().highlights());
            panel.validate();
            Graphics place = g.create(panel.getX(), panel.getY(), panel.getWidth(), panel.getHeight());
            panel.print(place);
            place.dispose();
        } finally {
            view.remove(stage);
            panel.dispose();
        }
    }
}
