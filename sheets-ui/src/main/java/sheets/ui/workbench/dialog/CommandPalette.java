package sheets.ui.workbench.dialog;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.service.names.FuzzyMatcher;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.frame.PromptDialogs;

/** Finds any command by a few letters, and shows its keys. */
public record CommandPalette(
        AsyncProjectAccess backend, ActionRegistry actions, PromptDialogs prompts, WindowStateStore windowState) {
    private static final String RECENT = "commands";
    private static final int MOST_RECENT = 8;
    private static final int FOR_WORDS = 200;

    /** Among equally good matches, recently run commands come first and unavailable commands last. */
    public void open() {
        List<String> recent = windowState.recent(RECENT);
        Set<String> possible =
                actions.names().stream().filter(actions::isEnabled).collect(Collectors.toSet());
        prompts.pick("Run a command", (typed, answer) -> {
            Map<String, Integer> scores = actions.names().stream()
                    .collect(Collectors.toMap(name -> name, name -> score(typed.strip(), name, actions.titleOf(name))));
            answer.accept(actions.names().stream()
                    .filter(name -> scores.getOrDefault(name, 0) > 0)
                    .sorted(Comparator.<String>comparingInt(
                                    name -> -scores.getOrDefault(name, 0) - (possible.contains(name) ? 50 : 0))
                            .thenComparingInt(name -> recent.contains(name) ? recent.indexOf(name) : MOST_RECENT)
                            .thenComparing(actions::titleOf))
                    .map(name -> new PickListItem(
                            null,
                            MenuBuilder.titleInFull(actions, name),
                            actions.keyOf(name).orElse(""),
                            () -> run(name)))
                    .toList());
        });
    }

    private static int score(String typed, String name, String title) {
        String all = (title + " " + name).toLowerCase(Locale.ROOT);
        boolean hasEachWord =
                Stream.of(typed.toLowerCase(Locale.ROOT).split("\\s+", -1)).allMatch(all::contains);
        return Math.max(
                Math.max(FuzzyMatcher.score(typed, title.replace("…", "")), FuzzyMatcher.score(typed, name)),
                hasEachWord ? FOR_WORDS : 0);
    }

    /** Runs the command later: it acts on what has the focus, which returns only after the palette has closed. */
    private void run(String name) {
        windowState.noteRecent(RECENT, name, MOST_RECENT);
        backend.typeAhead().holdWhileOpening();
        backend.afterReads(() -> actions.runUnrecorded(name));
    }
}
