package sheets.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.project.language.ExpertRegistry;

@Command(
        name = "add",
        description = "Add standard input as new fragments, and print them.",
        footer = {"", "Example:", "  echo '    int weight;' | sheets add --after 'Cart#changes'"})
final class AddCommand extends JsonCliAction {

    @ArgGroup(multiplicity = "1")
    Where where = new Where();

    @Option(names = "--force", description = "Write the text even if it does not parse.")
    boolean force;

    private String input = "";

    static final class Where {
        @Option(names = "--after", paramLabel = "ADDRESS", description = "Straight after this fragment.")
        @Nullable
        String after;

        @Option(names = "--into", paramLabel = "ADDRESS", description = "At the end of this class or file.")
        String into = "";
    }

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        input = console.readInput();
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
        Fragment anchor = context.snapshot().resolve(where.after != null ? where.after : where.into);
        Request request = Request.on(anchor.id()).withText(input).forced(force);
        String command = where.after != null ? CoreCommands.ADD_AFTER : CoreCommands.ADD_INTO;
        return context.printResults(context.perform(command, request), json);
    }
}
