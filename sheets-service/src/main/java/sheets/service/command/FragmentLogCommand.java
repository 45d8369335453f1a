package sheets.service.command;

import com.google.auto.service.AutoService;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.git.CommitInfo;
import sheets.core.git.history.FragmentCommit;
import sheets.core.git.history.FragmentLog;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;

/** Lists the git commits that changed a fragment. */
@AutoService(CommandProvider.class)
public final class FragmentLogCommand implements CommandProvider {
    private static final CommandParameter<FragmentId> FRAGMENT =
            CommandParameter.fragment("address", "A method, a class, a file, or any other fragment in a file.");
    private static final CommandParameter<Boolean> PATCH =
            CommandParameter.flag("patch", "Show how each commit changed the text.");

    @Override
    public List<Command> commands() {
        return List.of(Command.named("log", "List the Commits of This Fragment")
                .help("List the git commits that changed a fragment, through renames and moves; the newest first.")
                .traits(Command.Trait.READ_ONLY)
                .takes(FRAGMENT, PATCH)
                .onCommandLine("log", "'Cart#total'", "'Cart#total' --patch", "Cart --json")
                .plannedBy(FragmentLogCommand::plan));
    }

    private static Plan plan(Snapshot snapshot, Request request) {
        FragmentLog log = FragmentLog.of(snapshot.get(request.get(FRAGMENT)), snapshot, FragmentLog.NONE);
        boolean patch = request.get(PATCH);
        var text = new StringBuilder();
        if (log.hasUncommittedChanges()) {
            text.append(log.commits().isEmpty() ? "Not committed yet.\n" : "Has uncommitted changes, after:\n");
        }
        for (FragmentCommit change : log.commits()) {
            CommitInfo commit = change.commit();
            text.append(commit.summary()).append(" (").append(change.summary()).append(")\n");
            if (patch) {
                text.append(change.after().place().file())
                        .append(": ")
                        .append(change.after().address())
                        .append('\n');
                text.append(change.diffText()).append('\n');
            }
        }
        return new Plan.Answer(
                text.toString(),
                List.of(),
                log.commits().stream().map(it -> recordOf(it, patch)).toList());
    }

    private static Map<String, Object> recordOf(FragmentCommit change, boolean patch) {
        CommitInfo commit = change.commit();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("commit", commit.id());
        fields.put("author", commit.author());
        fields.put("time", commit.time().toInstant().toString());
        fields.put("subject", commit.subject());
        fields.put("address", change.after().address());
        fields.put("file", change.after().place().file());
        fields.put("line", change.after().place().line());
        fields.put("endLine", change.after().place().endLine());
        fields.put("change", change.change().stream().map(Object::toString).toList());
        FragmentCommit.Version before = change.before();
        if (before != null) {
            fields.put("oldAddress", before.address());
            fields.put("oldFile", before.place().file());
            fields.put("oldLine", before.place().line());
        }
        if (commit.cutOff()) {
            fields.put("shallow", true);
        }
        if (patch) {
            fields.put("diff", change.diffText());
        }
        return fields;
    }
}
