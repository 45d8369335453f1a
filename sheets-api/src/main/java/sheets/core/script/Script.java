package sheets.core.script;

import java.util.List;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** The project, as a script sees it. A method that cannot do its work throws a {@link sheets.core.model.Refusal}, which ends the script. */
public interface Script {
    /** What followed the script's name on the command line. */
    List<String> arguments();

    /** In the window, the selected fragments or the one at the caret. On the command line, none. */
    List<Fragment> selection();

    /** The fragments that fit a query, by file and position. */
    List<Fragment> query(String query);

    /** The fragment at an address. */
    Fragment at(String address);

    /** A fragment's text, with this script's own {@link #edit} of it. */
    String text(Fragment fragment);

    /** Replaces a fragment, unless something else has changed it meanwhile. A later edit of it replaces this one. */
    void edit(Fragment fragment, String text);

    /** Adds code after a fragment. It is indented as it is given. */
    void addAfter(Fragment sibling, String text);

    /** Adds code at the end of a class or file. */
    void addInto(Fragment container, String text);

    /** Deletes code, a file or a note. */
    void destroy(Fragment fragment);

    /** Sets an attribute, or with an empty text unsets it. */
    void set(Fragment fragment, String key, String text);

    /** Adds fragments to the sheet of this name, which is made if there is none. */
    void sheet(String name, List<Fragment> fragments);

    /** Makes a live sheet, or gives the sheet of this name that query. */
    void liveSheet(String name, String query);

    /**
     * Runs a command, as in {@code run("rename", Request.on(method.id()).withText("sum"))}. One that only works the window
     * runs after the script's changes have been made. One that answers a question prints its text, and returns its fragments.
     */
    List<Fragment> run(String command, Request request);

    /** Runs a command on the selection. */
    List<Fragment> run(String command);

    /** Ends the script as a failure, with nothing changed. */
    void fail(String message);

    /** Everything else that can be read. */
    Snapshot snapshot();
}
