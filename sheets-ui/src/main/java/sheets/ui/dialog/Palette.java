package sheets.ui.dialog;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.ui.action.Actions;
import sheets.ui.action.Menus;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.names.Fuzzy;

/** Finds any command by a few letters, and shows its keys. */
public final class Palette {
    private static final String RECENT = "commands";
    private static final int MOST_RECENT = 8;
    private static final int FOR_WORDS = 200;

    private Palette() {}

    /** Among equally good matches, recently run commands come first and unavailable commands last. */
    public static void open(Workspace workspace) {
        Actions actions = workspace.host().actions();
        List<String> recent = workspace.host().memory().recent(RECENT);
        Set<String> possible =
                actions.names().stream().filter(actions::isPossible).collect(Collectors.toSet());
        workspace.prompts().pick("Run a command", (typed, answer) -> {
            Map<String, Integer> scores = actions.names().stream()
                    .collect(Collectors.toMap(name -> name, name -> score(typed.strip(), name, actions.titleOf(name))));
            answer.accept(actions.names().stream()
                    .filter(name -> scores.getOrDefault(name, 0) > 0)
                    .sorted(Comparator.<String>comparingInt(
                                    name -> -scores.getOrDefault(name, 0) - (possible.contains(name) ? 50 : 0))
                            .thenComparingInt(name -> recent.contains(name) ? recent.indexOf(name) : MOST_RECENT)
                            .thenComparing(actions::titleOf))
                    .map(name -> new Choice(
                            null,
                            Menus.titleInFull(actions, name),
                            actions.keyOf(name).orElse(""),
                            () -> run(workspace, name)))
                    .toList());
        });
    }

    private static int score(String typed, String name, String title) {
        String all = (title + " " + name).toLowerCase(Locale.ROOT);
        boolean hasEachWord =
                Stream.of(typed.toLowerCase(Locale.ROOT).split("\\s+", -1)).allMatch(all::contains);
        return Math.max(
                Math.max(Fuzzy.score(typed, title.replace("…", "")), Fuzzy.score(typed, name)),
                hasEachWord ? FOR_WORDS : 0);
    }

    /** Runs the command later: it acts on what has the focus, which returns only after the palette has closed. */
    private static void run(Workspace workspace, String name) {
        workspace.host().memory().noteRecent(RECENT, name, MOST_RECENT);
        workspace.backend().typeAhead().hold();
        workspace.backend().afterReads(() -> workspace.host().actions().runUnrecorded(name));
    }
}
