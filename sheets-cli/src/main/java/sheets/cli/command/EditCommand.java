package sheets.cli.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.LineIndex;
import sheets.service.script.BatchEditBuilder;

@Command(
        name = "edit",
        description = "Replace a fragment by standard input, and print what replaced it.",
        footer = {"", "Example:", "  sheets show 'Cart#total' | sed 's/sum/cents/' | sheets edit 'Cart#total'"})
final class EditCommand extends JsonCliAction {

    @Parameters(paramLabel = "ADDRESS", description = "The fragment to replace.")
    String address = "";

    @Option(names = "--if-edition", paramLabel = "EDITION", description = "Refuse unless it is still at this edition.")
    @Nullable
    String ifEdition;

    @Option(names = "--force", description = "Write the text even if it does not parse.")
    boolean force;

    private String input = "";

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        input = LineIndex.withLf(console.readInput());
    }

    @Override
    boolean readsInput() {
        return true;
    }

    @Override
    boolean changesCode() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        Fragment target = context.snapshot().resolve(address);
        Request request = Request.on(target.id())
                .withText(BatchEditBuilder.asStored(input, target))
                .withEdition(ifEdition == null ? null : Edition.fromUser(ifEdition))
                .forced(force);
        Commit commit = context.perform(CoreCommands.EDIT, request);
        try (Snapshot after = context.project().snapshot()) {
            for (Event event : commit.events()) {
                if (event instanceof Event.Replaced && commit.events().contains(new Event.Modified(event.fragment()))) {
                    Optional<String> broken = context.experts().affectedByLastEdit(after.get(event.fragment()), after);
                    broken.ifPresent(query -> context.warn("The fragment's interface has changed. `sheets query "
                            + query + "` finds the code that this broke."));
                }
            }
        }
        return context.printResults(commit, json);
    }
}
