package sheets.ui.workbench.frame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.swing.Timer;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.view.SavedViewPosition;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;

/** Saves the layout, the tabs and their caret positions, and restores them at the next start. */
public final class WindowSessionSaver {
    static final String SECTION = "session.";
    static final String FRAME = "frame";

    private static final int SAVE_MILLIS = 2_000;
    private static final Pattern TAB = Pattern.compile("tab[0-9]{1,9}");

    private final MainFrame mainFrame;
    private final AsyncProjectAccess backend;
    private final WindowStateStore windowState;
    private final DockManager docks;
    private final EditorTabManager tabs;
    private final PerspectiveManager perspectives;
    private final Timer saver = new Timer(SAVE_MILLIS, event -> save());

    public WindowSessionSaver(
            MainFrame mainFrame,
            AsyncProjectAccess backend,
            WindowStateStore windowState,
            DockManager docks,
            EditorTabManager tabs,
            PerspectiveManager perspectives) {
        this.mainFrame = mainFrame;
        this.backend = backend;
        this.windowState = windowState;
        this.docks = docks;
        this.tabs = tabs;
        this.perspectives = perspectives;
    }

    public void restore() {
        Map<String, String> kept = windowState.section(SECTION);
        if (!perspectives.enter(kept.getOrDefault("perspective", ""))) {
            mainFrame.warn("The layout of the panels could not be read, and has been reset.");
        }
        List<EditorTabManager.TabState> tabStates = kept.entrySet().stream()
                .filter(entry -> TAB.matcher(entry.getKey()).matches())
                .flatMap(entry -> TabDescriptor.parse(entry.getValue()).stream()
                        .map(descriptor -> new EditorTabManager.TabState(
                                entry.getKey(),
                                descriptor,
                                SavedViewPosition.parse(kept.getOrDefault(entry.getKey() + ".place", "")))))
                .toList();
        backend.read(
                snapshot -> tabStates.stream()
                        .filter(state -> state.descriptor().isValidIn(snapshot))
                        .toList(),
                valid -> {
                    valid.stream()
                            .filter(state -> docks.part(state.id()).isEmpty())
                            .forEach(tabs::prepare);
                    docks.placeSheets(kept.getOrDefault("sheets", ""));
                    docks.part(kept.getOrDefault("temporary", ""))
                            .filter(part -> kept.getOrDefault(part.id(), "").startsWith(TabDescriptor.Sort.QUERY + " "))
                            .ifPresent(part -> part.setTemporary(true));
                    docks.part(kept.getOrDefault("current", "")).ifPresent(docks::activate);
                    saver.start();
                });
    }

    /** Saves the session, unless the previous one has not been restored yet and would be overwritten. */
    public void end() {
        if (saver.isRunning()) {
            saver.stop();
            save();
        }
    }

    private void save() {
        Map<String, String> kept = new HashMap<>();
        kept.put(FRAME, mainFrame.boundsText());
        kept.put("perspective", perspectives.current());
        kept.put("sheets", docks.layoutText(true));
        docks.currentSheet().ifPresent(part -> kept.put("current", part.id()));
        for (EditorTabManager.TabState state : tabs.tabStates()) {
            kept.put(state.id(), state.descriptor().toString());
            state.place().ifPresent(place -> kept.put(state.id() + ".place", place.toString()));
            docks.part(state.id()).filter(DockableTab::isTemporary).ifPresent(part -> kept.put("temporary", part.id()));
        }
        perspectives.remember();
        windowState.putSection(SECTION, kept);
    }
}
