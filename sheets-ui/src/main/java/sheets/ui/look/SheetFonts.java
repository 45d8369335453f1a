package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.fonts.jetbrains_mono.FlatJetBrainsMonoFont;
import com.formdev.flatlaf.util.FontUtils;
import java.awt.Font;

/**
 * The fonts of a sheet.
 *
 * @param lineHeight of code, in pixels
 * @param tabWidth in columns
 */
public record SheetFonts(
        Font code,
        Font lineNumber,
        Font prose,
        Font label,
        Font strongLabel,
        Font title,
        int lineHeight,
        int tabWidth) {
    public static SheetFonts of(int size, int tabWidth) {
        return new SheetFonts(
                font(FlatJetBrainsMonoFont.FAMILY, Font.PLAIN, size),
                font(FlatJetBrainsMonoFont.FAMILY, Font.PLAIN, size - 2),
                font(FlatInterFont.FAMILY, Font.PLAIN, size + 1),
                font(FlatInterFont.FAMILY, Font.PLAIN, size - 1),
                font(FlatInterFont.FAMILY_SEMIBOLD, Font.PLAIN, size - 1),
                font(FlatInterFont.FAMILY, Font.BOLD, size + 8),
                px(Math.round(size * 1.52f)),
                tabWidth);
    }

    /** For the title of a sheet that is inside another. */
    public Font heading() {
        return title.deriveFont(prose.getSize2D());
    }

    private static Font font(String family, int style, int size) {
        return FontUtils.getCompositeFont(family, style, px(size));
    }
}
