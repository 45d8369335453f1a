package sheets.core.expert;

import java.util.List;
import sheets.core.model.Kind;

/** How a language's fragments are recognised after they have changed. The defaults compare words. */
public interface IdentitySupport {
    /**
     * Picks which of an edit's results keeps the id of the fragment that was edited.
     *
     * @param replacements two or more
     * @return an index into {@code replacements}
     */
    default int pickSuccessor(PartText replaced, List<PartText> replacements) {
        return SuccessorPicker.mostSimilar(replaced, replacements);
    }

    /**
     * Says what a fragment is recognised by when another tool has renamed, moved or edited it.
     *
     * @param text with LF line ends; of a container, only what lies around its members
     */
    default Features features(Kind kind, String text) {
        return Features.ofWords(text);
    }
}
