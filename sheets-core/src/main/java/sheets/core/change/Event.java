package sheets.core.change;

import java.util.List;
import sheets.core.model.FragmentId;

/** One fact about a {@link Commit}. */
public sealed interface Event {

    /** The fragment that it happened to. */
    FragmentId fragment();

    /** It came into the program, new or returning. A file that is new speaks for all that it holds. */
    record Ascended(FragmentId fragment) implements Event {}

    /** It left the program. */
    record Descended(FragmentId fragment) implements Event {}

    /** Its text or address changed. A member's change is a change of its containers and its file too. */
    record Modified(FragmentId fragment) implements Event {}

    /** An edit turned it into these fragments, in file order. The successor among them has its id. */
    record Replaced(FragmentId fragment, List<FragmentId> replacements) implements Event {}

    /** The entries of this sheet, folder, file or class changed. */
    record ContentsChanged(FragmentId fragment) implements Event {}

    /** Sheets wrote this file. */
    record Written(FragmentId fragment) implements Event {}
}
