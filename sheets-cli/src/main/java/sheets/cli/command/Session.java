package sheets.cli.command;

import java.util.List;
import sheets.cli.console.Console;
import sheets.cli.console.Records;
import sheets.core.change.Commit;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.sync.SyncReport;

/**
 * What a command has to work with.
 *
 * @param snapshot the project as it was after catching up
 */
record Session(Project project, Snapshot snapshot, SyncReport report, Console console) {

    List<FragmentId> resolve(List<String> addresses) {
        return addresses.stream().map(address -> snapshot.resolve(address).id()).toList();
    }

    Request onSheet(String name, List<FragmentId> fragments) {
        return Request.on(fragments).onSheet(snapshot.sheet(name).id());
    }

    /** Plans a command of the registry, and carries it out. */
    Commit perform(String command, Request request) {
        Plan plan = project.commands().plan(command, snapshot, request);
        if (plan instanceof Plan.Refused refused) {
            throw new Refusal(refused.reason());
        }
        try {
            return project.apply(((Plan.Ready) plan).transaction());
        } catch (Refusal refusal) {
            throw refusal.reason() == Refusal.Reason.SYNTAX
                    ? new Refusal(refusal.getMessage() + " Mend it, or pass --force to write it anyway.", refusal)
                    : refusal;
        }
    }

    /** Prints the fragments that a commit gave, as they are now. */
    int printResults(Commit commit, boolean json) {
        try (Snapshot after = project.snapshot()) {
            commit.results().forEach(id -> new Records(console, json).print(after.get(id)));
        }
        return Action.DONE;
    }
}
