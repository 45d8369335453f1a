package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Fragment;

@Command(
        name = "destroy",
        description = "Delete a fragment from its file, a whole file, or a note.",
        footer = {"", "Example:", "  sheets destroy 'Wishlist#size'"})
final class DestroyCommand extends ProjectCliAction {

    @Parameters(paramLabel = "ADDRESS", description = "The fragment to delete.")
    String address = "";

    @Override
    boolean changesCode() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        Fragment target = context.snapshot().resolve(address);
        String described = target.kind() + " " + target.address();
        context.perform(CoreCommands.DESTROY, Request.on(target.id()));
        context.println("Destroyed " + described + " (@" + target.id() + "). `sheets undo` brings it back.");
        return DONE;
    }
}
