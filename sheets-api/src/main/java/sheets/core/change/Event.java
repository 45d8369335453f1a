package sheets.core.change;

import java.util.List;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;

/** One thing that happened in a {@link Commit}. */
public sealed interface Event {

    /** The fragment that the event is about. */
    FragmentId fragment();

    /**
     * The fragment moved to a higher {@link Plane}. A new fragment comes from the lowest plane. A new file gets one
     * event, which covers everything in it.
     */
    record Ascended(FragmentId fragment, Plane from, Plane to) implements Event {}

    /** The fragment moved to a lower {@link Plane}, possibly only because the last thing that referred to it did. */
    record Descended(FragmentId fragment, Plane from, Plane to) implements Event {}

    /** Its text, address, attributes or sheet state changed. Editing a member also modifies its containers and file. */
    record Modified(FragmentId fragment) implements Event {}

    /** An edit replaced the fragment with these fragments, in file order. One of them, the successor, keeps its id. */
    record Replaced(FragmentId fragment, List<FragmentId> replacements) implements Event {}

    /** Sheets wrote this file. */
    record Written(FragmentId fragment) implements Event {}

    /** Git's refs or index changed, as after a commit or a fetch, even if no file did. The fragment is the root. */
    record RefsMoved(FragmentId fragment) implements Event {}

    /** A record of this type, such as a review mark, was stored or deleted. The fragment is the root. */
    record RecordsChanged(FragmentId fragment, String type) implements Event {}

    /** The fragment's draft was created or removed. */
    record BeingEdited(FragmentId fragment, boolean hasDraft) implements Event {}

    /**
     * The entries of this sheet, folder, file or class changed.
     *
     * @param entries the affected entries; empty for {@link How#TOTALLY_CHANGED}
     */
    record ContentsChanged(FragmentId fragment, How how, List<FragmentId> entries) implements Event {}

    enum How {
        ADDED,
        REMOVED,
        MOVED,
        /** The entries refer to the same fragments, but their text, view, pin or edition changed. */
        REPLACED,
        /** Anything may have changed, so read the whole list again. */
        TOTALLY_CHANGED
    }
}
