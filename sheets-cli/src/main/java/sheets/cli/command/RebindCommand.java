package sheets.cli.command;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;

@Command(
        name = "rebind",
        description = "Link a removed fragment to the code that replaced it, or list the likely successors.",
        footer = """

            The successor takes over the id, and so replaces it on every sheet. No file changes.

            Examples:
              sheets rebind 'Cart#total'
              sheets rebind 'Cart#total' 'Cart#gross'""")
final class RebindCommand extends JsonCliAction {
    @Parameters(index = "0", paramLabel = "ABSENT", description = "The removed fragment's last address, or its id.")
    String absent = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "SUCCESSOR", description = "The code that replaced it.")
    String successor = "";

    @Override
    int run(CliCommandContext context) {
        FragmentId id = context.resolveEvenIfGone(absent);
        if (!successor.isEmpty()) {
            Request both = Request.on(id, context.snapshot().resolve(successor).id());
            return context.printResults(context.perform(CoreCommands.REBIND, both), json);
        }
        Fragment fragment = context.snapshot().get(id);
        if (fragment.plane() == Plane.IN_THE_PROGRAM) {
            throw new Refusal(fragment.address() + " is in the working tree, so it needs no successor."
                    + " `sheets query plane:hanging-out` lists the removed code that your sheets still refer to.");
        }
        List<Fragment> likely = context.snapshot().successorsOf(id);
        if (likely.isEmpty()) {
            context.warn("No new code resembles " + fragment.address()
                    + ". Give the successor's address as a second argument.");
        }
        likely.forEach(context.printer(json)::print);
        return DONE;
    }
}
