package sheets.cli.command;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.Console;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.document.DocumentCheck;
import sheets.core.model.Snapshot;
import sheets.core.text.English;

@Command(
        name = "check",
        description = "Validate the store, the documents' links to code, and their rules.",
        footer = {"", "Examples:", "  sheets check", "  sheets check --fix", "  sheets check --rebuild"})
final class CheckCommand extends ProjectAction {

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
    int run(Session session) {
        Console console = session.console();
        if (rebuild) {
            session.project().condemnStore();
            console.println(
                    "The store will be set aside and rebuilt when it is next opened, without its undo steps and earlier editions. Close any window, and run `sheets sync`.");
            return DONE;
        }
        session.warnOfProfileMistakes();
        List<String> problems = session.project().validate();
        problems.forEach(console::println);
        if (problems.isEmpty()) {
            console.println("The store has no problems.");
            return checkDocuments(session);
        }
        console.warn("Found " + English.count(problems.size(), "problem")
                + ". Your files are not affected. `sheets check --rebuild` makes a new store from them.");
        return REFUSED;
    }

    private int checkDocuments(Session session) {
        Console console = session.console();
        if (fix
                && session.service().commands().plan(CoreCommands.FIX_LINKS, session.snapshot(), Request.on())
                        instanceof Plan.Ready plan) {
            console.println(session.apply(plan).label().replaceFirst("^Fix", "Fixed") + ".");
        }
        try (Snapshot snapshot = session.project().snapshot(console::isAbandoned)) {
            DocumentCheck check = DocumentCheck.of(snapshot);
            check.faults().forEach(console::println);
            check.remarks().forEach(console::warn);
            if (!check.faults().isEmpty()) {
                console.warn("Found " + English.count(check.faults().size(), "problem") + " with the documents.");
                return REFUSED;
            }
            if (check.documents() > 0) {
                console.println(
                        "The links and rules of " + English.count(check.documents(), "document") + " are valid.");
            }
            return DONE;
        }
    }
}
