package sheets.ui.workbench.frame;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Refusal;
import sheets.ui.background.WindowStateStore;
import sheets.ui.workbench.dock.DockManager;

/**
 * Named layouts of the panels; they never include sheets. Those that the user saves are stored with the user's
 * settings, for all projects. Later changes to a layout are stored with the project, until it is reset.
 */
public final class PerspectiveManager {
    private static final String BROWSE = "Browse";
    private static final String SAVED = "perspective.";
    private static final String CHANGED = "layout.";
    private static final Map<String, String> BUILT_IN = Map.of(
            BROWSE,
            "row 250 1110 column 440 380 [ projects ] [ contents ] row 800 310 column 580 240 [ sheets ] [ -build -tests -run -tasks -activity ]"
                    + " column 440 380 [ context attributes history ] [ drafts problems ]",
            "Review",
            "row 300 1060 [ contents projects ] row 780 280 column 600 220 [ sheets ] [ problems build -tests -run -tasks -activity ]"
                    + " column 480 340 [ history attributes -context ] [ drafts ]",
            "Diagram",
            "row 250 1110 column 440 380 [ projects ] [ -contents ] row 800 310 column 580 240 [ sheets ] [ -build -tests -run -tasks -activity ]"
                    + " column 440 380 [ _attributes _context _history ] [ _drafts _problems ]");

    private final DockManager docks;
    private final WindowStateStore project;
    private final WindowStateStore user;
    private String current = BROWSE;

    public PerspectiveManager(DockManager docks, WindowStateStore project, WindowStateStore user) {
        this.docks = docks;
        this.project = project;
        this.user = user;
    }

    public static List<String> builtIn() {
        return List.of(BROWSE, "Review", "Diagram");
    }

    public List<String> own() {
        return user.section(SAVED).keySet().stream()
                .filter(name -> !BUILT_IN.containsKey(name))
                .toList();
    }

    public String current() {
        return current;
    }

    public void switchTo(String name) {
        remember();
        enter(name);
    }

    /**
     * Saves the current layout under a name, and switches to it.
     *
     * @throws Refusal if a built-in perspective has that name
     */
    public void saveAs(String name) {
        if (builtIn().stream().anyMatch(name::equalsIgnoreCase)) {
            throw new Refusal(name + " is built in, and keeps your changes until you reset it. Choose another name.");
        }
        change(user, SAVED, name, Optional.of(docks.layoutText(false)));
        current = name;
        remember();
    }

    public void delete(String name) {
        if (name.equals(current)) {
            enter(BROWSE);
        }
        change(user, SAVED, name, Optional.empty());
        change(project, CHANGED, name, Optional.empty());
    }

    public void reset() {
        change(project, CHANGED, current, Optional.empty());
        enter(current);
    }

    /** Switches to a perspective, or to Browse if it is unknown. Returns false if its layout was invalid and is reset. */
    boolean enter(String name) {
        current = BUILT_IN.containsKey(name) || own().contains(name) ? name : BROWSE;
        String original = BUILT_IN.getOrDefault(current, user.section(SAVED).getOrDefault(current, ""));
        String fallback = requireNonNull(BUILT_IN.getOrDefault(current, BUILT_IN.get(BROWSE)));
        if (docks.placePanels(project.section(CHANGED).getOrDefault(current, original), fallback)) {
            return true;
        }
        docks.placePanels(original, fallback);
        return false;
    }

    void remember() {
        change(project, CHANGED, current, Optional.of(docks.layoutText(false)));
    }

    private static void change(WindowStateStore windowState, String prefix, String name, Optional<String> layout) {
        Map<String, String> section = windowState.section(prefix);
        layout.ifPresentOrElse(text -> section.put(name, text), () -> section.remove(name));
        windowState.putSection(prefix, section);
    }
}
