package sheets.ui.frame;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.text.English;
import sheets.ui.column.Readers;
import sheets.ui.work.Backend;

/** Shows a change to many files before it is made. */
public final class Proposals {
    /** Nobody reads more, and each marked line costs the editor a highlight. */
    private static final int MOST_LINES_SHOWN = 5_000;

    private final Workspace workspace;
    private final Backend backend;

    public Proposals(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    public void onceCommitted(Runnable action) {
        workspace.host().committer().commitFirst(allIn -> {
            if (allIn) {
                action.run();
            } else {
                backend.notices()
                        .refuse("That needs every draft to be committed. Mend or discard those that are left.");
            }
        });
    }

    public void propose(Function<Snapshot, Plan> planner, Consumer<Commit> then) {
        plan(planner, (project, ready) -> {
            String diff = project.preview(ready.transaction());
            return () -> show(ready, diff, then);
        });
    }

    /** Goes on unless the plan is refused, and drops the plan. */
    public void ifPossible(Function<Snapshot, Plan> planner, Runnable then) {
        plan(planner, (project, ready) -> then);
    }

    private void plan(Function<Snapshot, Plan> planner, BiFunction<Project, Plan.Ready, Runnable> onward) {
        backend.notices().withdrawRefusals();

        backend.typeAhead().hold();
        backend.plan((project, snapshot) -> prepare(project, snapshot, planner, onward), Runnable::run);
    }

    /** Plans in the background, and returns what Swing's thread is to do about it. */
    private Runnable prepare(
            Project project,
            Snapshot snapshot,
            Function<Snapshot, Plan> planner,
            BiFunction<Project, Plan.Ready, Runnable> onward) {
        try {
            Plan plan = planner.apply(snapshot);
            if (plan instanceof Plan.Ready ready) {
                return onward.apply(project, ready);
            }
            throw new Refusal(((Plan.Refused) plan).reason());
        } catch (Refusal refusal) {
            return () -> backend.notices().refuse(refusal.getMessage());
        }
    }

    private void show(Plan.Ready plan, String diff, Consumer<Commit> then) {
        Transaction transaction = plan.transaction();
        List<String> notes = plan.notes();
        if (diff.isEmpty() && transaction.changes().stream().noneMatch(Change.Replace.class::isInstance)) {
            Consumer<String> tell = notes.size() > 1 ? backend.notices()::warn : backend.notices()::say;
            tell.accept(String.join("\n", notes));
            return;
        }
        List<String> lines = diff.lines().toList();
        long files = lines.stream().filter(line -> line.startsWith("+++ b/")).count();
        String shown = lines.size() <= MOST_LINES_SHOWN
                ? diff
                : String.join("\n", lines.subList(0, MOST_LINES_SHOWN)) + "\n… and "
                        + English.count(lines.size() - MOST_LINES_SHOWN, "more line");
        String text = notes.isEmpty() ? shown : String.join("\n", notes) + "\n\n" + shown;
        workspace
                .prompts()
                .preview(
                        transaction.label() + " (" + English.count(files, "file") + ")",
                        Readers.ofDiff(text, workspace.host()),
                        () -> apply(transaction, then));
    }

    private void apply(Transaction transaction, Consumer<Commit> then) {
        backend.typeAhead().hold();
        backend.write(project -> project.apply(transaction.from(backend.origin())), commit -> {
            backend.noteStep();
            backend.notices().say(commit.label() + ": done.");
            backend.afterReads(() -> then.accept(commit));
        });
    }
}
