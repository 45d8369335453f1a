package sheets.ui.frame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.swing.Timer;
import sheets.ui.column.SheetHost;
import sheets.ui.column.Whereabouts;
import sheets.ui.dock.Docks;
import sheets.ui.dock.Part;

/** Saves the layout, the tabs and their caret positions, and restores them at the next start. */
final class Session {
    static final String SECTION = "session.";
    static final String FRAME = "frame";

    private static final int SAVE_MILLIS = 2_000;
    private static final Pattern TAB = Pattern.compile("tab[0-9]{1,9}");

    private final Shell shell;
    private final SheetHost host;
    private final Docks docks;
    private final Tabs tabs;
    private final Perspectives perspectives;
    private final Timer saver = new Timer(SAVE_MILLIS, event -> save());

    Session(Shell shell, SheetHost host, Docks docks, Tabs tabs, Perspectives perspectives) {
        this.shell = shell;
        this.host = host;
        this.docks = docks;
        this.tabs = tabs;
        this.perspectives = perspectives;
    }

    void restore() {
        Map<String, String> kept = host.memory().section(SECTION);
        if (!perspectives.enter(kept.getOrDefault("perspective", ""))) {
            shell.warn("The layout of the panels could not be read, and has been reset.");
        }
        List<Tabs.Visit> visits = kept.entrySet().stream()
                .filter(entry -> TAB.matcher(entry.getKey()).matches())
                .flatMap(entry -> Recipe.parse(entry.getValue()).stream()
                        .map(recipe -> new Tabs.Visit(
                                entry.getKey(),
                                recipe,
                                Whereabouts.parse(kept.getOrDefault(entry.getKey() + ".place", "")))))
                .toList();
        host.backend()
                .read(
                        snapshot -> visits.stream()
                                .filter(visit -> visit.recipe().holdsIn(snapshot))
                                .toList(),
                        valid -> {
                            valid.stream()
                                    .filter(visit -> docks.part(visit.id()).isEmpty())
                                    .forEach(tabs::prepare);
                            docks.placeSheets(kept.getOrDefault("sheets", ""));
                            docks.part(kept.getOrDefault("temporary", ""))
                                    .filter(part ->
                                            kept.getOrDefault(part.id(), "").startsWith(Recipe.Sort.QUERY + " "))
                                    .ifPresent(part -> part.setTemporary(true));
                            docks.part(kept.getOrDefault("current", "")).ifPresent(docks::activate);
                            saver.start();
                        });
    }

    /** Saves the session, unless the previous one has not been restored yet and would be overwritten. */
    void end() {
        if (saver.isRunning()) {
            saver.stop();
            save();
        }
    }

    private void save() {
        Map<String, String> kept = new HashMap<>();
        kept.put(FRAME, shell.boundsText());
        kept.put("perspective", perspectives.current());
        kept.put("sheets", docks.layoutText(true));
        docks.currentSheet().ifPresent(part -> kept.put("current", part.id()));
        for (Tabs.Visit visit : tabs.visits()) {
            kept.put(visit.id(), visit.recipe().toString());
            visit.place().ifPresent(place -> kept.put(visit.id() + ".place", place.toString()));
            docks.part(visit.id()).filter(Part::isTemporary).ifPresent(part -> kept.put("temporary", part.id()));
        }
        perspectives.remember();
        host.memory().putSection(SECTION, kept);
    }
}
