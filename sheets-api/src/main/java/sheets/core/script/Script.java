package sheets.core.script;

import java.util.List;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** The project, as a script sees it. A failing method ends the script with a {@link sheets.core.model.Refusal}. */
public interface Script {
    /** The arguments after the script's name on the command line. */
    List<String> arguments();

    /** In the window, the selected fragments or the one at the caret. On the command line, none. */
    List<Fragment> selection();

    /** The fragments that match a query, sorted by file and position. */
    List<Fragment> query(String query);

    /** The fragment at an address. */
    Fragment at(String address);

    /** A fragment's text, including any {@link #edit} that this script has made to it. */
    String text(Fragment fragment);

    /** Replaces a fragment's text, unless something else has changed it meanwhile. The script's last edit wins. */
    void edit(Fragment fragment, String text);

    /** Adds code after a fragment. The indentation is kept as given. */
    void addAfter(Fragment sibling, String text);

    /** Adds code at the end of a class or file. */
    void addInto(Fragment container, String text);

    /** Deletes code, a file or a note. */
    void destroy(Fragment fragment);

    /** Sets an attribute, or with an empty text unsets it. */
    void set(Fragment fragment, String key, String text);

    /** Adds fragments to the sheet with this name, creating the sheet if needed. */
    void sheet(String name, List<Fragment> fragments);

    /** Creates a live sheet, or sets the query of the existing sheet with this name. */
    void liveSheet(String name, String query);

    /**
     * Runs a command, as in {@code run("rename", Request.on(method.id()).withText("sum"))}. A command that only affects
     * the window runs after the script's changes have been made. A command that answers a question prints its text and
     * returns its fragments.
     */
    List<Fragment> run(String command, Request request);

    /** Runs a command on the selection. */
    List<Fragment> run(String command);

    /** Ends the script as a failure, with nothing changed. */
    void fail(String message);

    /** The snapshot that the script reads, for anything that the other methods do not offer. */
    Snapshot snapshot();
}
