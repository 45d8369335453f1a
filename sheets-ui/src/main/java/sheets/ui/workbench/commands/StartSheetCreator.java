package sheets.ui.workbench.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.CoreCommands;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.Project;
import sheets.core.query.Query;
import sheets.core.term.TermDeclaration;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.WindowContext;

/** Creates the Start sheet when a project is first opened. It is an ordinary sheet that the user can edit or delete. */
public final class StartSheetCreator {
    private static final String NAME = "Start";
    private static final String SECTION = "start.";
    private static final List<Map.Entry<String, String>> QUERIES = List.of(
            Map.entry("To do", "text:TODO or text:FIXME"),
            Map.entry("Long methods", "kind:method lines:>60"),
            Map.entry("Deprecated", "annotated:Deprecated"));

    private StartSheetCreator() {}

    /**
     * Creates and opens the sheet, the first time only.
     *
     * @param wanted false if the user asked to open something else
     */
    public static void offer(WindowContext workspace, boolean wanted) {
        WindowStateStore memory = workspace.host().memory();
        boolean isFirstTime = memory.section(SECTION).isEmpty();
        memory.putSection(SECTION, Map.of("offered", "yes"));
        if (wanted && isFirstTime) {
            String keys = keys(workspace.host().actions());
            AsyncProjectAccess backend = workspace.backend();
            backend.runLongTask(
                    "Making the start sheet",
                    project -> make(project, keys, backend.origin() + "-aside"),
                    made -> made.filter(any -> workspace.tabs().all().isEmpty()
                                    && !workspace.prompts().isOpen())
                            .ifPresent(sheet -> workspace.tabs().open(new SheetSource.UserSheet(sheet))));
        }
    }

    private static String keys(ActionRegistry actions) {
        return "A sheet gathers the methods of one task, to edit in place. Five keys to know:\n\n"
                + actions.keyOrTitleOf(WindowCommandIds.GO_TO) + " goes to any class, method or file.\n"
                + actions.keyOrTitleOf(CoreCommands.ADD_TO_SHEET) + " adds the fragment at the caret to a sheet.\n"
                + actions.keyOrTitleOf(WindowCommandIds.QUERY) + " finds fragments with a query.\n"
                + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_VIEW)
                + " opens or closes a fragment, or one of the live sheets below.\n"
                + actions.keyOrTitleOf(WindowCommandIds.PALETTE) + " finds every other command.";
    }

    private static Optional<FragmentId> make(Project project, String keys, String origin) {
        try (Snapshot snapshot = project.snapshot()) {
            if (!snapshot.sheets().isEmpty()) {
                return Optional.empty();
            }
        }
        Set<String> known = Query.terms(project.experts()).stream()
                .map(TermDeclaration::key)
                .collect(Collectors.toSet());
        List<Change> sheets = new ArrayList<>(List.of(new Change.NewSheet(NAME, List.of())));
        QUERIES.stream()
                .filter(query -> known.contains(
                        query.getValue().substring(0, query.getValue().indexOf(':'))))
                .forEach(query ->
                        sheets.add(new Change.NewSheet(query.getKey(), List.of(), query.getValue(), Map.of())));
        List<FragmentId> made = project.apply(new Transaction("Make the start sheets", sheets, origin))
                .results();
        FragmentId start = made.get(0);
        List<FragmentId> live = made.subList(1, made.size());
        project.apply(new Transaction(
                "Fill the start sheet",
                List.of(
                        new Change.AddNote(start, 0, keys),
                        new Change.AddEntries(start, Change.END, live),
                        new Change.SetView(start, live, View.HEADER)),
                origin));
        return Optional.of(start);
    }
}
