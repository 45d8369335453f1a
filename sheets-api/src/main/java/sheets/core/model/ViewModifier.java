package sheets.core.model;

import java.util.Locale;
import java.util.Set;

/** An optional element of a view. */
public enum ViewModifier {
    /** The comments above a declaration. */
    DOC_COMMENTS,
    /** Annotations that are on their own lines above a declaration. */
    ANNOTATIONS,
    LINE_NUMBERS,
    /** A line of the fragment's attributes above its text. */
    ATTRIBUTES;

    /** The default modifiers of a view, used unless the expert chooses others. */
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
