package sheets.core.model;

import java.util.List;
import java.util.Optional;

/**
 * The smallest piece of a project that means something alone: a method, a note, a class, a file, a sheet.
 *
 * <p>It answers for the snapshot that it came from, may read the disk to do so, and is of no use once that snapshot is
 * closed. To remember a fragment, keep its id.
 */
public interface Fragment {

    FragmentId id();

    Kind kind();

    /** A finer word than the kind, such as {@code interface} for a type. Empty where there is none. */
    String flavor();

    /** Every name that it declares: two for {@code int a, b;}, and none for a comment. */
    List<String> names();

    /** The first name, or {@code ""}. */
    default String name() {
        return names().isEmpty() ? "" : names().get(0);
    }

    /** Leads back to this fragment while it is in the program. Otherwise, the address that it last had. */
    String address();

    /** Empty for a fragment that is in no file. */
    Optional<Place> place();

    /** The file that it is in, or was last in. */
    Optional<String> lastFile();

    Plane plane();

    /**
     * The whole text, members included, with its indentation and LF line ends, and no line end after it unless it is a
     * whole file. A sheet's text is its title. A fragment that has left the program gives its last text.
     */
    String text();

    /**
     * The text around the members: one stretch before each entry of {@link #contents}, and one after the last. Joined
     * with the members' texts, these give {@link #text}. For a fragment with no members in a file, just its text.
     */
    List<String> ownText();

    default Edition edition() {
        return Edition.of(text());
    }

    Excerpt view(View view);

    /** The class, file, folder or sheet that holds it. Empty for the root, and outside the program. */
    Optional<Fragment> owner();

    /** What it holds, in order. */
    FragmentList contents();
}
