package sheets.ui.look;

import java.awt.BasicStroke;
import java.awt.Component;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;

/** The icon of a kind, drawn from its role and its initial, so that a kind from any expert has one. */
public record FragmentKindIcon(Kind kind, String flavor) implements SquareIcon {

    private static final Font LETTER = new Font(Font.SANS_SERIF, Font.BOLD, 9);

    @Override
    public void paintIcon(@Nullable Component owner, Graphics graphics, int x, int y) {
        Graphics2D g = Widgets.smooth(graphics);
        g.translate(x, y);
        g.scale(getIconWidth() / (double) SIZE, getIconHeight() / (double) SIZE);
        g.setStroke(new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.setColor(ink().color());
        if (kind.is(Kind.FOLDER)) {
            g.draw(outline(1.5, 3, 6, 3, 7.5, 5, 14.5, 5, 14.5, 13, 1.5, 13));
        } else if (kind.is(Kind.FILE) || kind.is(Kind.TEXT)) {
            g.draw(outline(3.5, 1.5, 9, 1.5, 12.5, 5, 12.5, 14.5, 3.5, 14.5));
            g.draw(new Line2D.Double(6, 8.5, 10, 8.5));
            g.draw(new Line2D.Double(6, 11.5, 10, 11.5));
        } else if (kind.is(Kind.SHEET)) {
            g.draw(new RoundRectangle2D.Double(1.5, 1.5, 13, 13, 5, 5));
            g.draw(new Line2D.Double(5, 6.5, 11, 6.5));
            g.draw(new Line2D.Double(5, 9.5, 11, 9.5));
        } else if (kind.is(Kind.DIAGRAM)) {
            g.draw(new Ellipse2D.Double(8.5, 8.5, 6, 6));
            g.draw(outline(1.5, 1.5, 7.5, 1.5, 7.5, 6.5, 1.5, 6.5));
            g.draw(new Line2D.Double(6, 6.5, 9.3, 9.3));
        } else if (kind.is(Kind.SEPARATOR)) {
            g.draw(new Line2D.Double(2, 8.5, 14, 8.5));
        } else if (kind.role() == Kind.Role.PROSE) {
            g.draw(new Line2D.Double(3, 4.5, 13, 4.5));
            g.draw(new Line2D.Double(3, 8.5, 13, 8.5));
            g.draw(new Line2D.Double(3, 12.5, 9, 12.5));
        } else {
            g.draw(new Ellipse2D.Double(1.5, 1.5, 13, 13));
            paintInitial(g);
        }
        g.dispose();
    }

    private void paintInitial(Graphics2D g) {
        String word = kind.role() == Kind.Role.CONTAINER && !flavor.isEmpty() ? flavor : kind.name();
        Shape letter = LETTER.createGlyphVector(g.getFontRenderContext(), word.substring(0, 1))
                .getOutline();
        Rectangle2D bounds = letter.getBounds2D();
        g.translate(SIZE / 2.0 - bounds.getCenterX(), SIZE / 2.0 - bounds.getCenterY());
        g.fill(letter);
    }

    private ThemeColor ink() {
        return switch (kind.role()) {
            case ROUTINE -> ThemeColor.ROUTINE;
            case DATA -> ThemeColor.DATA;
            case CONTAINER -> flavor.equals("interface") ? ThemeColor.CONTRACT : ThemeColor.CONTAINER;
            case PLACE, PROSE, OTHER -> kind.is(Kind.SHEET) ? ThemeColor.SHEET : ThemeColor.MUTED;
        };
    }

    private static Shape outline(double... corners) {
        var path = new Path2D.Double();
        path.moveTo(corners[0], corners[1]);
        for (int i = 2; i < corners.length; i += 2) {
            path.lineTo(corners[i], corners[i + 1]);
        }
        path.closePath();
        return path;
    }
}
