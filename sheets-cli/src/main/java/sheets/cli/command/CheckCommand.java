package sheets.cli.command;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.Console;
import sheets.core.text.English;

@Command(
        name = "check",
        description = "Validate the store, and its indexes and live sheets against a rebuild.",
        footer = {"", "Examples:", "  sheets check", "  sheets check --rebuild"})
final class CheckCommand extends ProjectAction {

    @Option(
            names = "--rebuild",
            description = "Set the store aside at the next command, and rebuild it from the files and its ASCII copy."
                    + " Undo steps and earlier editions are lost.")
    boolean rebuild;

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
            console.println("The store is sound.");
            return DONE;
        }
        console.warn("Found " + English.count(problems.size(), "problem")
                + ". Your files are not affected. `sheets check --rebuild` makes a new store from them.");
        return REFUSED;
    }
}
