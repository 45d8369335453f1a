package sheets.ui.editor.host;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import sheets.core.model.FragmentId;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.look.SheetFonts;

/** The modes and fonts that all editors of a window share, and that the user can change. */
public final class EditorSettings {
    private static final int SMALLEST = 8;
    private static final int LARGEST = 40;

    private SettingsAndKeyBindings profile;
    private final Set<Mode> modes = EnumSet.noneOf(Mode.class);
    private SheetFonts fonts;
    private int size;
    private Set<FragmentId> cut = Set.of();

    public enum Mode {
        SOFT_WRAP,
        OVERWRITE,
        /** A selection is the rectangle between its ends. */
        RECTANGLE,
        /** Every motion extends the selection. */
        MARK,
        BRACKET_PAIRS,
        AUTO_COMMIT
    }

    public EditorSettings(SettingsAndKeyBindings profile) {
        this.profile = profile;
        fonts = SheetFonts.of(profile.get(SettingDefinitions.FONT_SIZE), profile.get(SettingDefinitions.TAB_WIDTH));
        reset();
    }

    public SettingsAndKeyBindings profile() {
        return profile;
    }

    /** The user's zoom and modes stay, unless a setting other than the theme has changed. */
    public void applyProfile(SettingsAndKeyBindings newer) {
        boolean differs = SettingDefinitions.all().stream()
                .anyMatch(it -> !it.equals(SettingDefinitions.THEME)
                        && !profile.textOf(it).equals(newer.textOf(it)));
        profile = newer;
        if (differs) {
            reset();
        }
    }

    private void reset() {
        size = profile.get(SettingDefinitions.FONT_SIZE);
        fonts = SheetFonts.of(size, profile.get(SettingDefinitions.TAB_WIDTH));
        set(Mode.SOFT_WRAP, profile.get(SettingDefinitions.SOFT_WRAP));
        set(Mode.BRACKET_PAIRS, profile.get(SettingDefinitions.BRACKET_PAIRS));
        set(Mode.AUTO_COMMIT, profile.get(SettingDefinitions.AUTO_COMMIT));
    }

    public SheetFonts fonts() {
        return fonts;
    }

    public boolean is(Mode mode) {
        return modes.contains(mode);
    }

    public void set(Mode mode, boolean on) {
        modes.remove(mode);
        if (on) {
            modes.add(mode);
        }
    }

    /** Changes the font size and returns the new size. A step of 0 restores the profile's size. */
    public int zoom(int step) {
        size = step == 0
                ? profile.get(SettingDefinitions.FONT_SIZE)
                : Math.max(SMALLEST, Math.min(LARGEST, size + step));
        fonts = SheetFonts.of(size, fonts.tabWidth());
        return size;
    }

    /** Runs a job with soft wrap turned on and with the given font size, for printing. */
    public <T> T withPrintSettings(int paperSize, Supplier<T> job) {
        SheetFonts usual = fonts;
        boolean wraps = is(Mode.SOFT_WRAP);
        fonts = SheetFonts.of(paperSize, usual.tabWidth());
        set(Mode.SOFT_WRAP, true);
        try {
            return job.get();
        } finally {
            fonts = usual;
            set(Mode.SOFT_WRAP, wraps);
        }
    }

    /** Sets the fragments that have been cut. They stay where they are, greyed, until they are pasted. */
    public void setCut(Collection<FragmentId> fragments) {
        cut = Set.copyOf(fragments);
    }

    public boolean isCut(FragmentViewModel fragment) {
        return !cut.isEmpty()
                && (cut.contains(fragment.id()) || fragment.owners().stream().anyMatch(cut::contains));
    }
}
