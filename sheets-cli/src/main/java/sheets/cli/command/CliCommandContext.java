package sheets.cli.command;

import java.util.List;
import java.util.Optional;
import sheets.cli.console.CliConsole;
import sheets.cli.console.FragmentPrinter;
import sheets.core.change.Commit;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.files.sync.SyncReport;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.service.ProjectService;
import sheets.service.script.PendingChanges;

/** Everything that a running command needs. The snapshot is taken just after synchronising with the files. */
record CliCommandContext(
        ProjectService service, Snapshot snapshot, SyncReport report, CliConsole console, ProjectAccess access) {
    static final String HOW_TO_FORCE = "Fix these, or pass --force to make the change anyway.";

    Project project() {
        return service.project();
    }

    ExpertRegistry experts() {
        return project().experts();
    }

    void println(String line) {
        console.println(line);
    }

    void warn(String message) {
        console.warn(message);
    }

    FragmentPrinter printer(boolean json) {
        return new FragmentPrinter(console, json);
    }

    List<FragmentId> resolve(List<String> addresses) {
        return addresses.stream().map(address -> snapshot.resolve(address).id()).toList();
    }

    /** One of the user's sheets, or a document. */
    Fragment sheet(String name) {
        return snapshot.sheetOrDocument(name);
    }

    /** Finds a fragment by its address, or else by the last one that it had. */
    FragmentId resolveEvenIfGone(String address) {
        try {
            return snapshot.resolve(address).id();
        } catch (Refusal notInTheProgram) {
            List<FragmentId> gone =
                    snapshot.unowned().stream().map(Fragment::id).toList();
            return snapshot.resolveAmong(gone, address).id();
        }
    }

    /** The one edition of a fragment that starts with these digits. */
    Edition edition(FragmentId id, String digits) {
        List<Edition> all =
                snapshot.editions(id).stream().map(EditionInfo::edition).toList();
        List<Edition> fitting = all.stream()
                .filter(edition -> edition.toString().startsWith(digits))
                .toList();
        if (fitting.size() != 1 || digits.isEmpty()) {
            throw new Refusal(snapshot.get(id).address() + " has " + (fitting.isEmpty() ? "no" : "more than one")
                    + " edition " + digits + ". Give one of these:"
                    + EnglishPhrases.listing(all.stream().map(Edition::toString).toList(), 10));
        }
        return fitting.get(0);
    }

    void warnOfProfileMistakes() {
        project().profile().mistakes().forEach(mistake -> console.warn(mistake.toString()));
    }

    /** Plans a command of the registry, and carries it out. */
    Commit perform(String command, Request request) {
        return apply(service.commands().plan(command, snapshot, request).ready(HOW_TO_FORCE));
    }

    Commit apply(Plan.Ready plan) {
        console.throwIfAbandoned();
        try {
            Commit commit = project().apply(plan.transaction());
            console.noteChangeMade();
            return commit;
        } catch (Refusal refusal) {
            throw switch (refusal.reason()) {
                case SYNTAX ->
                    new Refusal(refusal.getMessage() + " Fix it, or pass --force to write it anyway.", refusal);
                case CANNOT_UNDO ->
                    new Refusal(refusal.getMessage() + " `sheets undo --skip` skips that step.", refusal);
                default -> refusal;
            };
        }
    }

    /** Applies the collected changes or, in a dry run, prints them as a patch. Returns empty if nothing was changed. */
    Optional<Commit> submit(PendingChanges changes, String label, boolean dryRun) {
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        if (dryRun) {
            console.print(changes.submit(project(), label, project()::patch));
            return Optional.empty();
        }
        console.throwIfAbandoned();
        Commit commit = changes.submit(project(), label, project()::apply);
        console.noteChangeMade();
        return Optional.of(commit);
    }

    /** Prints the result fragments of a transaction, in their current state. */
    int printResults(Commit commit, boolean json) {
        try (Snapshot after = project().snapshot()) {
            commit.results().forEach(id -> printer(json).print(after.get(id)));
        }
        return CliAction.DONE;
    }
}
