package sheets.core.model;

import java.util.Locale;
import java.util.Set;

/** Something that a view can be shown with or without. */
public enum ViewModifier {
    /** The comments above a declaration. */
    DOC_COMMENTS,
    /** Those on lines of their own above a declaration. */
    ANNOTATIONS,
    LINE_NUMBERS,
    /** A line of the fragment's attributes above its text. */
    ATTRIBUTES;

    /** What a view has where its expert does not say. */
    public static Set<ViewModifier> usualFor(View view) {
        return switch (view) {
            case FULL -> Set.of(DOC_COMMENTS, ANNOTATIONS, LINE_NUMBERS);
            case HEADER, SUMMARY -> Set.of(LINE_NUMBERS);
            case TOC -> Set.of();
        };
    }

    /** Such as {@code doc-comments}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
