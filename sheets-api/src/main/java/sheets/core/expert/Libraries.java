package sheets.core.expert;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Snapshot;

/**
 * Supplies the code that a project uses and does not own. Sheets splits each file with the expert, and shows its parts as
 * read-only fragments. It stores only their addresses, and asks for the text again whenever it needs it.
 *
 * <p>The methods may be called while a transaction is being applied, so they must not wait for a build tool. A library
 * that is missing is no error: its files are simply not found.
 */
public interface Libraries {
    /**
     * Starts the path of every library file, as in {@code library:java/util/List.java}. The rest is the expert's choice.
     * The expert must {@linkplain LanguageExpert#claims claim} the path, and should keep it when a library is upgraded.
     */
    String PATH_PREFIX = "library:";

    /**
     * A type that the user can go to.
     *
     * @param name without its package or its outer types
     * @param path of the file that declares it
     */
    record Type(String name, String address, String path) {}

    /**
     * The text of a library's file.
     *
     * @param library what to call its library, such as {@code guava-33.0.jar}
     * @param decompiled whether the text was made from compiled code, for lack of its source
     */
    record File(String library, String text, boolean decompiled) {}

    /** Those of the commonest libraries first. Return the same list for as long as the libraries stay the same. */
    List<Type> types(Snapshot snapshot);

    /** The file that declares a scope, which is the part of a full address before {@code #}. It need not read the file. */
    Optional<String> pathOf(Snapshot snapshot, String scope);

    /** Reads a file. Each snapshot asks anew, so cache whatever is slow to make. */
    Optional<File> read(Snapshot snapshot, String path);
}
