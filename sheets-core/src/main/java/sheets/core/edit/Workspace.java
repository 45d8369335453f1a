package sheets.core.edit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.files.FileUpdate;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.program.ProgramWriter;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.text.Lines;
import sheets.db.Batch;

/** One transaction in the making. Each change sees the results of those before it. */
public final class Workspace {
    private final Batch batch;
    private final Experts experts;
    private final Set<Event> events = new LinkedHashSet<>();
    private final CodeEditor code;
    private final SheetEditor sheets;

    public Workspace(Batch batch, WorkingTree tree, Experts experts, long now) {
        this.batch = batch;
        this.experts = experts;
        code = new CodeEditor(new FileEditor(batch, tree, new ProgramWriter(batch, now, events), events), experts);
        sheets = new SheetEditor(batch, now, events);
    }

    /** Makes one change, and returns its results. */
    public List<FragmentId> apply(Change change) {
        ProjectSnapshot now = ProjectSnapshot.over(batch, experts);
        if (change instanceof Change.Replace edit) {
            return replace(now, edit);
        } else if (change instanceof Change.AddAfter add) {
            return code.addAfter(codeOf(now, add.sibling()), Lines.withLf(add.text()), add.force());
        } else if (change instanceof Change.AddInto add) {
            return code.addInto(codeOf(now, add.container()), Lines.withLf(add.text()), add.force());
        } else if (change instanceof Change.Destroy destroy) {
            destroy(now, now.get(destroy.fragment()));
            return List.of();
        }
        return sheets.apply(now, change);
    }

    public Set<Event> events() {
        return events;
    }

    public List<FileUpdate> fileUpdates() {
        return code.fileUpdates();
    }

    private List<FragmentId> replace(ProjectSnapshot now, Change.Replace edit) {
        Fragment target = now.get(edit.fragment());
        requireInProgram(target);
        if (target instanceof CodeFragment present) {
            // What is on disk decides whether the edition is stale.
            code.open(present);
        }
        Edition expected = edit.ifEdition();
        if (expected != null && !expected.equals(target.edition())) {
            throw new Refusal(
                    Refusal.Reason.STALE,
                    Describe.of(target) + " has changed: it is at edition " + target.edition() + ", not " + expected
                            + ". Nothing was changed. Look at its present text, and make the edit again.");
        }
        String text = Lines.withLf(edit.text());
        if (text.equals(target.text())) {
            return List.of(target.id());
        }
        if (text.isBlank()) {
            throw new Refusal("The new text for " + Describe.of(target)
                    + " is empty. Nothing was changed. To delete it, use destroy.");
        }
        if (target.kind().is(Kind.NOTE) || target.kind().is(Kind.SHEET)) {
            sheets.rewrite(now, target, text);
            return List.of(target.id());
        }
        CodeEditor.Replacement result = code.replace(codeOf(now, target.id()), text, edit.force());
        events.add(new Event.Replaced(target.id(), result.inFileOrder()));
        sheets.addBeside(now.sheetsShowing(target.id()), target.id(), result.inFileOrder());
        return result.successorFirst();
    }

    private void destroy(ProjectSnapshot now, Fragment target) {
        requireInProgram(target);
        if (target.kind().is(Kind.NOTE)) {
            sheets.destroyNote(target);
        } else {
            code.destroy(codeOf(now, target.id()));
        }
    }

    private static CodeFragment codeOf(ProjectSnapshot now, FragmentId id) {
        Fragment fragment = now.get(id);
        requireInProgram(fragment);
        if (fragment instanceof CodeFragment code) {
            return code;
        }
        throw new Refusal(Describe.of(fragment) + " is not code in a file. Nothing was changed. "
                + (fragment.kind().is(Kind.FOLDER)
                        ? "Name a file, or a fragment of one."
                        : "Sheets and their entries are changed with the `sheet` commands."));
    }

    private static void requireInProgram(Fragment fragment) {
        if (fragment.plane() != Plane.IN_THE_PROGRAM) {
            throw new Refusal(Describe.of(fragment) + " is not in this working tree, so it cannot be changed."
                    + " Switch to the branch that has it, or add its text again.");
        }
    }
}
