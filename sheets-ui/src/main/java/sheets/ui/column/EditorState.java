package sheets.ui.column;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import sheets.core.model.FragmentId;
import sheets.core.profile.Profile;
import sheets.core.profile.Variables;
import sheets.ui.look.Typefaces;
import sheets.ui.text.Loaded;

/** The modes and fonts that all editors of a window share, and that the user can change. */
public final class EditorState {
    private static final int SMALLEST = 8;
    private static final int LARGEST = 40;

    private Profile profile;
    private final Set<Mode> modes = EnumSet.noneOf(Mode.class);
    private Typefaces fonts;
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

    public EditorState(Profile profile) {
        this.profile = profile;
        fonts = Typefaces.of(profile.get(Variables.FONT_SIZE), profile.get(Variables.TAB_WIDTH));
        follow(profile);
    }

    public void follow(Profile newer) {
        profile = newer;
        size = profile.get(Variables.FONT_SIZE);
        fonts = Typefaces.of(size, profile.get(Variables.TAB_WIDTH));
        set(Mode.SOFT_WRAP, profile.get(Variables.SOFT_WRAP));
        set(Mode.BRACKET_PAIRS, profile.get(Variables.BRACKET_PAIRS));
        set(Mode.AUTO_COMMIT, profile.get(Variables.AUTO_COMMIT));
    }

    public Typefaces fonts() {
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
        size = step == 0 ? profile.get(Variables.FONT_SIZE) : Math.max(SMALLEST, Math.min(LARGEST, size + step));
        fonts = Typefaces.of(size, fonts.tabWidth());
        return size;
    }

    /** Runs a job with soft wrap turned on and with the given font size, for printing. */
    <T> T asOnPaper(int paperSize, Supplier<T> job) {
        Typefaces usual = fonts;
        boolean wraps = is(Mode.SOFT_WRAP);
        fonts = Typefaces.of(paperSize, usual.tabWidth());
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

    boolean isCut(Loaded fragment) {
        return !cut.isEmpty()
                && (cut.contains(fragment.id()) || fragment.owners().stream().anyMatch(cut::contains));
    }
}
