package sheets.cli.command;

import picocli.CommandLine.Command;

@Command(
        name = "sync",
        description = "Create the store or update it from the files, and print what was found.",
        footer = {"", "Example:", "  sheets -C ~/code/shop sync"})
final class SyncCommand extends ProjectCliAction {

    @Override
    boolean startsProjects() {
        return true;
    }

    @Override
    boolean checksEveryFile() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        context.warnOfProfileMistakes();
        context.report().skipped().forEach(context::warn);
        context.println(context.report().summary());
        return DONE;
    }
}
