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

/** What all of a window's editors have in common, and the user can switch. */
public final class EditorState {
    private static final int SMALLEST = 8;
    private static final int LARGEST = 40;

    private Profile profile;
    private final Set<Mode> modes = EnumSet.noneOf(Mode.class);
    private Typefaces fonts;
    private int size;
    private Set<FragmentId> cut = Set.of();

    /** Each is on or off. */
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

    /** Takes on the settings of a profile that has been read again. */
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

    /** By 0, back to the profile's size. Returns the new size. */
    public int zoom(int step) {
        size = step == 0 ? profile.get(Variables.FONT_SIZE) : Math.max(SMALLEST, Math.min(LARGEST, size + step));
        fonts = Typefaces.of(size, fonts.tabWidth());
        return size;
    }

    /** Does something with long lines wrapped, and at another size. */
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

    /** Says which fragments have been cut, and wait in their places to be pasted. */
    public void setCut(Collection<FragmentId> fragments) {
        cut = Set.copyOf(fragments);
    }

    boolean isCut(Loaded fragment) {
        return !cut.isEmpty()
                && (cut.contains(fragment.id()) || fragment.owners().stream().anyMatch(cut::contains));
    }
}
