package sheets.ui.workbench.frame;

import java.awt.Window;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JFileChooser;
import sheets.ui.background.WindowStateStore;

/** The list of recently opened projects, and the chooser for opening another. */
public final class RecentProjects {
    private static final String KEY = "projects";
    private static final int MOST = 12;

    private RecentProjects() {}

    /** The latest first. */
    public static List<Path> in(WindowStateStore userState) {
        List<Path> projects = new ArrayList<>();
        for (String text : userState.recent(KEY)) {
            try {
                projects.add(Path.of(text));
            } catch (InvalidPathException damaged) {
                // Skip this entry. The others are still usable.
            }
        }
        return projects;
    }

    public static void note(WindowStateStore userState, Path root) {
        userState.noteRecent(KEY, root.toString(), MOST);
    }

    public static Optional<Path> choose(Window owner, Path start) {
        var chooser = new JFileChooser(start.toFile());
        chooser.setDialogTitle("Open a Project's Folder");
        chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
        return chooser.showOpenDialog(owner) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }
}
