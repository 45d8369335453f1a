package sheets.core.expert;

import java.util.Optional;
import java.util.Set;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;

/** How a language's fragments are shortened for the views other than the full one. */
public interface ViewSupport {
    /**
     * Shows a fragment in a view other than {@code FULL}. With no answer, core takes the name or the first line.
     *
     * @param text the fragment's whole text, with LF line ends
     */
    default Optional<Excerpt> view(Kind kind, String text, View view) {
        return Optional.empty();
    }

    /** What a view has until the user says otherwise. */
    default Set<ViewModifier> modifiers(Kind kind, View view) {
        return ViewModifier.usualFor(view);
    }
}
