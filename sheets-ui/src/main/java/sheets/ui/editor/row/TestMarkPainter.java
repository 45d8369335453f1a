package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.TestStatus;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.look.TestStatusIcon;
import sheets.ui.look.ThemeColor;

/** Paints the gutter's marks for tests and programs, and its stripe for code that tests have run. */
public final class TestMarkPainter {
    private static final int LEFT = RowDecorationPainter.BAR_LEFT + 5;

    private static final Pattern LEADING_COMMENTS = Pattern.compile("(?s)(?:\\s*+(?:/\\*.*?\\*/|//[^\\n]*+))*+\\s*+");

    private TestMarkPainter() {}

    static void paint(Graphics2D g, SheetRowComponent panel) {
        markOf(panel)
                .ifPresent(mark -> new TestStatusIcon(mark.status())
                        .paintIcon(null, g, mark.bounds().x, mark.bounds().y + (mark.bounds().height - px(14)) / 2));
        if (panel.host().testStatus().showsCoverage() && !panel.text().hasDraft()) {
            panel.host()
                    .testStatus()
                    .of(panel.row().fragment())
                    .filter(it -> !it.canBeRun())
                    .ifPresent(status -> paintCoverage(g, panel, status));
        }
    }

    /** Without the lines, all that is known is whether the method ran, and one that did is marked only at its start. */
    private static void paintCoverage(Graphics2D g, SheetRowComponent panel, TestStatus status) {
        Optional<LineCoverage> known = panel.host()
                .testStatus()
                .linesOf(panel.row().fragment())
                .filter(any -> !panel.row().isFixed());
        CodeLineLayout lines = panel.codeLines();
        int height = panel.host().lineHeight();
        for (int strip = 0; strip < lines.size(); strip++) {
            int line = lines.line(strip);
            if (known.map(it -> it.withCode().get(line)).orElse(status == TestStatus.UNTESTED || strip == 0)) {
                g.setColor((known.map(it -> it.run().get(line)).orElse(status == TestStatus.TESTED)
                                ? ThemeColor.CONTRACT
                                : ThemeColor.DRAFT)
                        .color());
                g.fillRect(px(LEFT + 20), panel.placed().textTop() + strip * height, px(4), height);
            }
        }
    }

    /** Whether a point of a row's component is on a mark that runs its fragment. */
    public static boolean isMarkAt(SheetRowComponent panel, Point point) {
        return markOf(panel).filter(mark -> mark.bounds().contains(point)).isPresent();
    }

    private record Mark(TestStatus status, Rectangle bounds) {}

    /** The mark is beside the first line below any doc comment. */
    private static Optional<Mark> markOf(SheetRowComponent panel) {
        if (!panel.row().isFirst()
                || panel.row().diff() != null
                || panel.placed().entry().isFrozen()
                || !(panel.editor() instanceof CodeRowEditor)) {
            return Optional.empty();
        }
        return panel.host()
                .testStatus()
                .of(panel.row().fragment())
                .filter(TestStatus::canBeRun)
                .map(status -> {
                    Matcher comments = LEADING_COMMENTS.matcher(panel.shown());
                    int strip = panel.codeLines().stripOf(panel.start() + (comments.lookingAt() ? comments.end() : 0));
                    int height = panel.host().lineHeight();
                    return new Mark(
                            status,
                            new Rectangle(px(LEFT + 12), panel.placed().textTop() + strip * height, px(14), height));
                });
    }
}
