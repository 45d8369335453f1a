package sheets.cli.command;

import picocli.CommandLine.Command;

@Command(
        name = "sync",
        description = "Create the store or update it from the files, and print what was found.",
        footer = {"", "Example:", "  sheets -C ~/code/shop sync"})
final class SyncCommand extends ProjectAction {

    @Override
    boolean startsProjects() {
        return true;
    }

    @Override
    int run(Session session) {
        session.warnOfProfileMistakes();
        session.report().skipped().forEach(session.console()::warn);
        session.console().println(session.report().summary());
        return DONE;
    }
}
