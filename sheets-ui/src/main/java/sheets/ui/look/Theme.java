package sheets.ui.look;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.fonts.jetbrains_mono.FlatJetBrainsMonoFont;
import com.formdev.flatlaf.util.FontUtils;
import java.util.Locale;
import javax.swing.UIManager;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsAndKeyBindings;

/** The light and dark themes. Swing has one look and feel per process, so this is the window's only global state. */
public enum Theme {
    LIGHT,
    DARK;

    static {
        // These properties matter only on macOS, and must be set before the first window opens.
        System.setProperty("apple.laf.useScreenMenuBar", "true");
        System.setProperty("apple.awt.application.name", "Sheets");
        FlatInterFont.installLazy();
        FlatJetBrainsMonoFont.installLazy();
        FlatLaf.setPreferredFontFamily(FlatInterFont.FAMILY);
        FlatLaf.setPreferredSemiboldFontFamily(FlatInterFont.FAMILY_SEMIBOLD);
        FlatLaf.setPreferredMonospacedFontFamily(FlatJetBrainsMonoFont.FAMILY);
        FlatLaf.registerCustomDefaultsSource("sheets.ui.look");
    }

    public static Theme of(SettingsAndKeyBindings profile) {
        return valueOf(profile.get(SettingDefinitions.THEME).toUpperCase(Locale.ROOT));
    }

    /** Does the slowest part of the first {@link #install} early, since it needs no profile. Call on Swing's thread. */
    public static void loadFonts() {
        FontUtils.loadFontFamily(FlatInterFont.FAMILY);
    }

    /** Installs this theme, and updates every open window. */
    public void install() {
        if (!isInstalled()) {
            FlatLaf.setup(this == DARK ? new FlatDarkLaf() : new FlatLightLaf());
            FlatLaf.updateUI();
        }
    }

    public static DiagramColorPalette palette() {
        return DARK.isInstalled() ? DiagramColorPalette.DARK : DiagramColorPalette.LIGHT;
    }

    public boolean isInstalled() {
        return UIManager.getLookAndFeel() instanceof FlatLaf look && look.isDark() == (this == DARK);
    }
}
