package sheets.ui.workbench.commands;

import static sheets.core.text.EnglishPhrases.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.archive.ValidatedArchive;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.project.ArchiveDumpRestoreService;
import sheets.core.project.Project;
import sheets.core.project.ProjectStatistics;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.ActionSuggestionBar;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.ExportFileChooser;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that export and import archives and check the store. They all run in the background. */
public record StoreMaintenanceCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        OpenFragments texts,
        MainFrame mainFrame,
        ActionSuggestionBar suggestions,
        ExportFileChooser exports) {
    private static final String EXTENSION = ".archive";

    /** Offers to restore the backup of a project whose store has been deleted. */
    public void offerRescue(Path archive) {
        suggestions.suggest(
                StoreMaintenanceCommands.class,
                "This project's store was deleted, but there is a backup of your sheets, notes and drafts.",
                new LabeledAction("Restore the Backup", () -> undump(archive)));
    }

    public void install() {
        actions.add(
                "dump-project", "Export Project to an Archive…", () -> askWhereToDump(null, mainFrame.projectName()));
        var sheet = selection.needsSheet();
        actions.add("dump-sheet", "Export Sheet to an Archive…", sheet, it -> askWhereToDump(it.id(), it.name()));
        actions.add(
                "undump",
                "Import an Archive…",
                () -> exports.chooseToRead("Import an archive into this project", this::undump));
        actions.add("check-store", "Check Store", this::check);
        actions.add("store-statistics", "Store Statistics", () -> {
            backend.say("Measuring the store…");
            backend.runTask("Measuring the store", Project::statistics, it -> report("Store statistics", table(it)));
        });
    }

    private void askWhereToDump(@Nullable FragmentId sheet, String name) {
        String suggestion = name.replaceAll("[^A-Za-z0-9._-]+", "-") + EXTENSION;
        exports.choose("Export " + name, suggestion, file -> dump(sheet, file));
    }

    private void dump(@Nullable FragmentId sheet, Path file) {

        backend.say("Exporting…");
        Function<Project, String> job = project -> {
            project.archives().dump(sheet, file);
            return "Exported to " + file.getFileName() + ".";
        };
        backend.runTask("Exporting an archive", job, backend::say);
    }

    private void undump(Path file) {
        suggestions.withdraw(StoreMaintenanceCommands.class);

        backend.say("Reading " + file.getFileName() + "…");
        backend.runTask(
                "Importing an archive",
                project -> {
                    try (ValidatedArchive archive = ArchiveDumpRestoreService.read(file, project.experts())) {
                        return backend.steps()
                                .makeStep(origin -> project.archives().undump(archive, file, origin, Progress.UNSEEN));
                    } catch (Refusal refusal) {
                        SwingUtilities.invokeLater(() -> backend.say(file.getFileName() + " was not imported."));
                        throw refusal;
                    }
                },
                outcome -> {
                    texts.refreshDrafts();
                    backend.say(
                            switch (outcome) {
                                case RECREATED -> "Recreated the project from " + file.getFileName() + ".";
                                case RESTORED -> "Restored the sheets and history of " + file.getFileName() + ".";
                                case MERGED ->
                                    "Merged " + file.getFileName() + " into this project. No file was changed.";
                            });
                });
    }

    private void check() {
        backend.say("Checking the store…");
        backend.runTask("Checking the store", Project::validate, problems -> {
            if (problems.isEmpty()) {
                backend.say("The store has no problems: its indexes match its data.");
            } else {
                report("The store has " + count(problems.size(), "problem"), String.join("\n", problems));
            }
        });
    }

    private static String table(ProjectStatistics statistics) {
        List<String> lines = new ArrayList<>();
        lines.add(count(statistics.files(), "file") + ", " + count(statistics.fragments(), "fragment") + ", "
                + count(statistics.sheets(), "sheet") + ", " + count(statistics.storeBytes(), "byte") + " on disk");
        lines.addAll(List.of("", row("Kind", "Fragments", "")));
        statistics.fragmentsByKind().forEach((kind, number) -> lines.add(row(kind, grouped(number), "")));
        lines.addAll(List.of("", row("Table", "Rows", "Bytes")));
        statistics
                .spaceByTable()
                .forEach((table, space) -> lines.add(row(table, grouped(space.rows()), grouped(space.bytes()))));
        return String.join("\n", lines);
    }

    private static String row(String name, String first, String second) {
        return String.format(Locale.ROOT, "%-36s %12s %15s", name, first, second)
                .stripTrailing();
    }

    private static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private void report(String title, String text) {
        backend.say("");
        prompts.report(title, text);
    }
}
