package sheets.cli.command;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.document.DocumentCheckReport;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;

@Command(
        name = "check",
        description = "Validate the store, the documents' links to code, and their rules.",
        footer = {"", "Examples:", "  sheets check", "  sheets check --fix", "  sheets check --rebuild"})
final class CheckCommand extends ProjectCliAction {

    @Option(
            names = "--rebuild",
            description = "Rebuild the store at the next command, from the files and the store's ASCII copy."
                    + " Undo steps and earlier editions are lost.")
    boolean rebuild;

    @Option(names = "--fix", description = "First rewrite the links whose code has been renamed or moved.")
    boolean fix;

    @Override
    boolean readsSheets() {
        return true;
    }

    @Override
    boolean checksEveryFile() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        CliConsole console = context.console();
        if (rebuild) {
            context.project().markStoreForRebuild();
            context.access().reopenProject();
            console.println(
                    "The store will be set aside and rebuilt when it is next opened, without its undo steps and earlier editions. Close any window, and run `sheets sync`.");
            return DONE;
        }
        context.warnOfProfileMistakes();
        List<String> problems = context.project().validate();
        problems.forEach(console::println);
        if (problems.isEmpty()) {
            console.println("The store has no problems.");
            return checkDocuments(context);
        }
        console.warn("Found " + EnglishPhrases.count(problems.size(), "problem")
                + ". Your files are not affected. `sheets check --rebuild` makes a new store from them.");
        return REFUSED;
    }

    private int checkDocuments(CliCommandContext context) {
        CliConsole console = context.console();
        if (fix
                && context.service().commands().plan(CoreCommands.FIX_LINKS, context.snapshot(), Request.on())
                        instanceof Plan.Ready plan) {
            console.println(context.apply(plan).label().replaceFirst("^Fix", "Fixed") + ".");
        }
        try (Snapshot snapshot = context.project().snapshot(console::isAbandoned)) {
            DocumentCheckReport check = DocumentCheckReport.of(snapshot);
            check.faults().forEach(console::println);
            check.remarks().forEach(console::warn);
            if (!check.faults().isEmpty()) {
                console.warn(
                        "Found " + EnglishPhrases.count(check.faults().size(), "problem") + " with the documents.");
                return REFUSED;
            }
            if (check.documents() > 0) {
                console.println("The links and rules of " + EnglishPhrases.count(check.documents(), "document")
                        + " are valid.");
            }
            return DONE;
        }
    }
}
