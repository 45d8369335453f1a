package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import javax.swing.Icon;
import org.jspecify.annotations.Nullable;

/** A few words on a coloured pill. It can be a label's icon, or be painted directly. */
public record BadgeIcon(String text, ThemeColor fill, ThemeColor ink, Font font) implements Icon {
    private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, false);

    public static BadgeIcon of(String text, ThemeColor fill, ThemeColor ink, SheetFonts fonts) {
        return new BadgeIcon(
                text, fill, ink, fonts.label().deriveFont(fonts.label().getSize2D() - px(1)));
    }

    @Override
    public int getIconWidth() {
        return (int) font.getStringBounds(text, SMOOTH).getWidth() + px(22);
    }

    @Override
    public int getIconHeight() {
        return font.getSize() + px(7);
    }

    @Override
    public void paintIcon(@Nullable Component owner, Graphics graphics, int x, int y) {
        Graphics2D g = Widgets.smooth(graphics);
        int height = getIconHeight();
        g.setColor(fill.color());
        g.fillRoundRect(x, y, getIconWidth(), height, height, height);
        g.setColor(ink.color());
        g.setFont(font);
        FontMetrics metrics = g.getFontMetrics();
        g.drawString(text, x + px(11), y + (height - metrics.getHeight()) / 2 + metrics.getAscent());
        g.dispose();
    }
}
