package sheets.ui.workbench.commands;

import java.util.Map;
import sheets.core.command.CoreCommands;
import sheets.core.model.Entry;
import sheets.core.model.Kind;
import sheets.service.command.StartSheetPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Creates the Start sheet when a project is first opened. It is an ordinary sheet that the user can edit or delete. */
public record StartSheetCreator(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        PromptDialogs prompts,
        WindowStateStore windowState) {
    private static final String SECTION = "start.";

    /**
     * Creates and opens the sheet, the first time only.
     *
     * @param wanted false if the user asked to open something else
     */
    public void offer(boolean wanted) {
        boolean isFirstTime = windowState.section(SECTION).isEmpty();
        windowState.putSection(SECTION, Map.of("offered", "yes"));
        if (wanted && isFirstTime) {
            String keys = keys();

            backend.runTask(
                    "Making the start sheet",
                    project -> StartSheetPlanner.make(
                            project, keys, step -> backend.steps().applyWithoutUndo(project, step)),
                    made -> made.filter(any -> tabs.all().isEmpty() && !prompts.isOpen())
                            .ifPresent(tabs::openSheet));
        }
    }

    /** Returns a task that rewrites the Start sheet's note after a change of keymap, unless the user has edited the note. */
    public Runnable noteUpdater() {
        String old = keys();
        return () -> {
            String now = keys();
            backend.read(
                    snapshot -> snapshot.sheets().stream()
                            .flatMap(sheet -> snapshot.findAll(sheet.contents().all().stream()
                                    .limit(1)
                                    .map(Entry::fragment)
                                    .toList()))
                            .filter(note ->
                                    note.kind().is(Kind.NOTE) && note.text().equals(old))
                            .map(note -> StartSheetPlanner.updateNote(note, now))
                            .findFirst(),
                    plan -> plan.ifPresent(it -> backend.applyWithoutUndo(any -> it, done -> {})));
        };
    }

    private String keys() {
        return "A sheet gathers the methods of one task, to edit in place. Five keys to know:\n\n"
                + actions.keyOrTitleOf(WindowCommandIds.GO_TO) + " goes to any class, method or file.\n"
                + actions.keyOrTitleOf(CoreCommands.ADD_TO_SHEET) + " adds the fragment at the caret to a sheet.\n"
                + actions.keyOrTitleOf(WindowCommandIds.QUERY) + " finds fragments with a query.\n"
                + actions.keyOrTitleOf(WindowCommandIds.TOGGLE_VIEW)
                + " opens or closes a fragment, or one of the live sheets below.\n"
                + actions.keyOrTitleOf(WindowCommandIds.PALETTE) + " finds every other command.";
    }
}
