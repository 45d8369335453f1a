package sheets.core.change;

import java.util.List;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;

/** One fact about a {@link Commit}. */
public sealed interface Event {

    /** The fragment that it happened to. */
    FragmentId fragment();

    /** It moved to a livelier plane. A new fragment comes from the lowest. A new file speaks for all that it holds. */
    record Ascended(FragmentId fragment, Plane from, Plane to) implements Event {}

    /** It moved to a lower plane, perhaps only because the last thing that held it did. */
    record Descended(FragmentId fragment, Plane from, Plane to) implements Event {}

    /**
     * Its text, address or attributes changed, or what governs a sheet did. A member's new text is a change of its
     * containers and its file too.
     */
    record Modified(FragmentId fragment) implements Event {}

    /** An edit turned it into these fragments, in file order. The successor among them has its id. */
    record Replaced(FragmentId fragment, List<FragmentId> replacements) implements Event {}

    /** Sheets wrote this file. */
    record Written(FragmentId fragment) implements Event {}

    /** Git's refs or index changed, as by a commit or a fetch, perhaps with no file. The fragment is the root. */
    record RefsMoved(FragmentId fragment) implements Event {}

    /** A record of this type was put or dropped, such as a review's mark. The fragment is the root. */
    record RecordsChanged(FragmentId fragment, String type) implements Event {}

    /** It has got a draft, or its draft has gone. */
    record BeingEdited(FragmentId fragment, boolean hasDraft) implements Event {}

    /**
     * The entries of this sheet, folder, file or class changed.
     *
     * @param entries those concerned; none when the list changed totally
     */
    record ContentsChanged(FragmentId fragment, How how, List<FragmentId> entries) implements Event {}

    /** The ways in which a list changes. */
    enum How {
        ADDED,
        REMOVED,
        MOVED,
        /** The entries stand for the same fragments, with another text, view, pin or edition. */
        REPLACED,
        /** Read the list again. */
        TOTALLY_CHANGED
    }
}
