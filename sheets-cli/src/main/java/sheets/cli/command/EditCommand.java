package sheets.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Console;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.language.Experts;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.Lines;
import sheets.service.script.EditList;

@Command(
        name = "edit",
        description = "Replace a fragment by standard input, and print what replaced it.",
        footer = {"", "Example:", "  sheets show 'Cart#total' | sed 's/sum/cents/' | sheets edit 'Cart#total'"})
final class EditCommand extends ProjectAction {

    @Parameters(paramLabel = "ADDRESS", description = "The fragment to replace.")
    String address = "";

    @Option(names = "--if-edition", paramLabel = "EDITION", description = "Refuse unless it is still at this edition.")
    @Nullable
    String ifEdition;

    @Option(names = "--force", description = "Write the text even if it does not parse.")
    boolean force;

    @Option(names = "--json", description = "Print JSON Lines.")
    boolean json;

    private String input = "";

    @Override
    void prepare(Console console, Experts experts) {
        input = Lines.withLf(console.readInput());
    }

    @Override
    int run(Session session) {
        Fragment target = session.snapshot().resolve(address);
        Request request = Request.on(target.id())
                .withText(EditList.asStored(input, target))
                .withEdition(expectedEdition())
                .forced(force);
        Commit commit = session.perform(CoreCommands.EDIT, request);
        try (Snapshot after = session.project().snapshot()) {
            commit.events().stream()
                    .filter(event -> event instanceof Event.Replaced
                            && commit.events().contains(new Event.Modified(event.fragment())))
                    .flatMap(edit ->
                            session.project().experts().affectedByLastEdit(after.get(edit.fragment()), after).stream())
                    .forEach(query -> session.console()
                            .warn("The fragment's interface has changed. `sheets query " + query
                                    + "` finds the code that this broke."));
        }
        return session.printResults(commit, json);
    }

    private @Nullable Edition expectedEdition() {
        return ifEdition == null
                ? null
                : Edition.parse(ifEdition)
                        .orElseThrow(
                                () -> new Refusal(
                                        "\"" + ifEdition
                                                + "\" is not an edition. Nothing was changed. Give the one that `show --json` printed."));
    }
}
