package sheets.core.expert;

import java.util.List;
import java.util.Optional;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;

/** How a language's code is checked, typed, added and removed. Every method has a default that suits plain lines of text. */
public interface EditingSupport {
    /**
     * Checks text that is about to become, or to replace, members of a container.
     *
     * @param outline the file as it is now
     * @param container the index of the part that will hold the text, or {@link Part#TOP}
     * @param text any number of fragments, with LF line ends
     * @return the first mistake, with its position in {@code text}
     */
    default Optional<Problem> checkSyntax(Outline outline, int container, String text) {
        return Optional.empty();
    }

    /**
     * Whether members that are each valid alone can be wrong together here, as an enum's constants are without their
     * commas. If so, core checks the container's whole text after each change to one of them.
     *
     * @param container the index of a part, or {@link Part#TOP}
     */
    default boolean membersDependOnEachOther(Outline outline, int container) {
        return false;
    }

    /**
     * Says how to add text to a container, with the layout and punctuation that it needs there.
     *
     * @param container the index of the part that will hold the text, or {@link Part#TOP}
     * @param after the index of the member to follow, or {@link Layout#AT_END}
     * @param text with its indentation and LF line ends, and none at the end
     */
    default List<Splice> insert(Outline outline, int container, int after, String text) {
        return List.of(Layout.insert(outline, container, after, text));
    }

    /** Says how to take a part out, with the layout and punctuation that only it needed. */
    default List<Splice> remove(Outline outline, int part) {
        return List.of(Layout.remove(outline, part));
    }

    /** How its comments, quotes and indentation go. It is asked for at every key. */
    default TextRules textRules() {
        return TextRules.PLAIN;
    }

    /** What stands between a fragment and a new one that is typed after it, up to the start of the new one's line. */
    default String separator(Kind kind, String text, String added) {
        return Layout.staysClose(kind, text, added) ? "\n" : "\n\n";
    }

    /**
     * The file for a new class or the like.
     *
     * @param folder from the project's root, ending in a slash unless it is the root
     * @param wanted as the user typed it: a name, with whatever the language lets them say of it
     * @throws sheets.core.model.Refusal if that names nothing that the language allows
     */
    default Optional<Source> newContainer(Snapshot snapshot, String folder, String wanted) {
        return Optional.empty();
    }

    /**
     * What to do to the imports just before some members are pasted or dropped into the file of a place.
     *
     * @param moves they leave their own files
     */
    default Plan.Ready importsFor(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        return new Plan.Ready(new Transaction("Add imports", List.of()));
    }
}
