package sheets.core.editing.changes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.change.FilePatch;
import sheets.core.document.LinkUpdater;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.disk.WorkingTree;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ExpertRecordStorage;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.core.text.LineIndex;

/** Applies the changes of one transaction to a batch. Each change sees the results of those before it. */
public final class ChangeApplier {
    private final TransactionChangeLog changeLog;
    private final WorkingTreeCommitComparer comparer;
    private final ExpertRegistry experts;
    private final PendingFileWrites files;
    private final CodeChangeApplier code;
    private final SheetChangeApplier sheets;
    private final UserDataWriter data;

    public ChangeApplier(TransactionChangeLog changeLog, WorkingTree tree, WorkingTreeCommitComparer comparer) {
        this(changeLog, tree, comparer, true);
    }

    /** For a batch that holds unsaved text, which the files on disk are not expected to have. */
    public static ChangeApplier onUnsavedText(
            TransactionChangeLog changeLog, WorkingTree tree, WorkingTreeCommitComparer comparer) {
        return new ChangeApplier(changeLog, tree, comparer, false);
    }

    private ChangeApplier(
            TransactionChangeLog changeLog, WorkingTree tree, WorkingTreeCommitComparer comparer, boolean checksDisk) {
        this.changeLog = changeLog;
        this.comparer = comparer;
        experts = comparer.experts();
        files = new PendingFileWrites(changeLog, tree, experts, checksDisk);
        code = new CodeChangeApplier(files, experts);
        sheets = new SheetChangeApplier(changeLog);
        data = new UserDataWriter(changeLog);
    }

    public List<FragmentId> apply(Change change) {
        return new DocumentChangeApplier(this, changeLog).apply(change).orElseGet(() -> applyPlainly(change));
    }

    /** Rewrites the documents' links to whatever the changes so far have renamed or moved. */
    public void relink() {
        List<FragmentId> modified = changeLog.events().stream()
                .filter(Event.Modified.class::isInstance)
                .map(Event::fragment)
                .toList();
        LinkUpdater.after(ProjectSnapshot.over(changeLog.batch().base(), experts), snapshot(), modified)
                .ifPresent(this::apply);
    }

    private List<FragmentId> applyPlainly(Change change) {
        ProjectSnapshot now = snapshot();
        if (change instanceof Change.Replace edit) {
            return replace(now, edit, false);
        } else if (change instanceof Change.Patch patch) {
            now.findAll(patch.files().stream()
                            .map(FilePatch::file)
                            .filter(FragmentId::isOfLibrary)
                            .toList())
                    .forEach(Refusal::ifOfLibrary);
            return new PatchApplier(changeLog, now, files, experts).apply(patch, this::snapshot);
        } else if (change instanceof Change.Transfer transfer) {
            return new FragmentMover(code, experts, id -> codeOf(snapshot(), id)).apply(transfer);
        } else if (change instanceof Change.NewFile file) {
            return List.of(files.createNew(file.path(), LineIndex.withLf(file.text()), now));
        } else if (change instanceof Change.NewFileOfBytes file) {
            return List.of(files.createNew(file.path(), file.bytes(), now));
        } else if (change instanceof Change.Restore restore) {
            return restore(now, restore);
        } else if (change instanceof Change.Rebind it) {
            Refusal.ifOfLibrary(now.get(it.absent()));
            new FragmentRebinder(changeLog, now).rebind(now.get(it.absent()), codeOf(now, it.successor()));
            return List.of(it.absent());
        } else if (change instanceof Change.RestoreSheet frozen) {
            return restoreAll(now, frozen.sheet());
        } else if (change instanceof Change.AddAfter add) {
            return code.addAfter(codeOf(now, add.sibling()), LineIndex.withLf(add.text()), add.force(), 0);
        } else if (change instanceof Change.AddInto add) {
            return code.addInto(codeOf(now, add.container()), LineIndex.withLf(add.text()), add.force(), 0);
        } else if (change instanceof Change.NewSheet made) {
            return List.of(newSheet(now, made));
        } else if (change instanceof Change.ShareSheet shared) {
            return List.of(new DocumentChangeApplier(this, changeLog).share(shared));
        } else if (change instanceof Change.AddNote note) {
            return List.of(new SheetEntryEditor(changeLog, now, note.sheet()).addNote(note.index(), note.text()));
        } else if (change instanceof Change.AddSeparator rule) {
            return List.of(new SheetEntryEditor(changeLog, now, rule.sheet()).addSeparator(rule.index()));
        }
        applyWithoutResult(now, change);
        return List.of();
    }

    /** Reverts these effects, the last first. Throws {@link Refusal} if anything has changed since. */
    public void revert(List<UndoableEffect> effects) {
        for (int index = effects.size() - 1; index >= 0; index--) {
            new TransactionEffectReverter(changeLog, snapshot(), files, code).apply(effects.get(index));
        }
        new TransactionEffectReverter(changeLog, snapshot(), files, code).checkSheets(effects);
    }

    public List<FileUpdate> fileUpdates() {
        return files.updates();
    }

    public ProjectSnapshot snapshot() {
        return ProjectSnapshot.over(changeLog.batch(), comparer);
    }

    private void applyWithoutResult(ProjectSnapshot now, Change change) {
        if (change instanceof Change.Destroy destroy) {
            destroy(now, now.get(destroy.fragment()));
        } else if (change instanceof Change.DeleteSheet deleted) {
            sheets.delete(now, deleted.sheet());
        } else if (change instanceof Change.SetQuery query) {
            sheets.setQuery(now, query.sheet(), query.query());
        } else if (change instanceof Change.SetFrozen frozen) {
            sheets.setFrozen(now, frozen.sheet(), frozen.frozen());
        } else if (change instanceof Change.AddEntries added) {
            new SheetEntryEditor(changeLog, now, added.sheet()).add(added.index(), added.fragments());
        } else if (change instanceof Change.PinAddedBeside pin) {
            SheetEntryEditor.pinAddedBeside(changeLog, now, pin);
        } else if (change instanceof Change.RemoveEntries removed) {
            new SheetEntryEditor(changeLog, now, removed.sheet()).remove(removed.fragments());
        } else if (change instanceof Change.MoveEntry moved) {
            new SheetEntryEditor(changeLog, now, moved.sheet()).move(moved.fragment(), moved.index());
        } else if (change instanceof Change.LeaveToQuery released) {
            new SheetEntryEditor(changeLog, now, released.sheet()).release(released.fragments());
        } else if (change instanceof Change.SetView viewed) {
            SheetEntryEditor.setView(changeLog, now, viewed);
        } else if (change instanceof Change.SetAttribute set) {
            new AttributeSetter(data, experts).set(now, set.fragment(), set.key(), set.value());
        } else if (change instanceof Change.PutRecord put) {
            ExpertRecordStorage.problemIn(put.record(), experts.archiveTypes()).ifPresent(fault -> {
                throw new Refusal("An expert's record was refused: " + fault + ". Nothing was changed.");
            });
            data.putRecord(put.record().type(), put.record().key(), List.of(put.record()));
        } else if (change instanceof Change.DropRecord drop) {
            data.putRecord(drop.type(), drop.key(), List.of());
        } else {
            throw new IllegalArgumentException(change + " must be a transaction's only change");
        }
    }

    private FragmentId newSheet(ProjectSnapshot now, Change.NewSheet change) {
        FragmentId sheet = sheets.create(now, change.name());
        if (!change.query().isBlank()) {
            sheets.setQuery(now, sheet, change.query());
        }
        new SheetEntryEditor(changeLog, now, sheet).add(Change.END, change.fragments());
        change.views()
                .forEach((id, view) ->
                        SheetEntryEditor.setView(changeLog, now, new Change.SetView(sheet, List.of(id), view)));
        new TreeMap<>(change.attributes())
                .forEach((key, text) ->
                        new AttributeSetter(data, experts).set(now, sheet, key, AttributeValue.of(text)));
        return sheet;
    }

    /**
     * Applies a draft's text, which may empty a file. Any other edit with no text is refused, since it usually comes from
     * a command that failed.
     */
    public List<FragmentId> applyDraft(Change.Replace edit) {
        return edit.text().isBlank() ? replace(snapshot(), edit, true) : apply(edit);
    }

    private List<FragmentId> replace(ProjectSnapshot now, Change.Replace edit, boolean mayEmptyFile) {
        Fragment target = now.get(edit.fragment());
        requireInProgram(target);
        if (target instanceof CodeFragment present) {
            // What is on disk decides whether the edition is stale.
            files.open(present.file());
        }
        Edition expected = edit.ifEdition();
        if (expected != null && !expected.equals(target.edition())) {
            throw new Refusal(
                    Refusal.Reason.STALE,
                    FragmentDescriber.of(target) + " has changed: it is at edition " + target.edition() + ", not "
                            + expected + ". Nothing was changed. Read its current text, and make the edit again.");
        }
        String text = LineIndex.withLf(edit.text());
        if (text.equals(target.text())) {
            return List.of(target.id());
        }
        if (text.isBlank() && !(mayEmptyFile && target instanceof CodeFragment file && file.index() == 0)) {
            throw new Refusal("The new text for " + FragmentDescriber.of(target)
                    + " is empty. Nothing was changed. To delete it, use destroy.");
        }
        if (target.kind().is(Kind.SHEET)) {
            sheets.rename(now, target.id(), text);
        } else if (target.kind().belongsToASheet()) {
            if (target.kind().is(Kind.DIAGRAM) || DiagramTextCodec.isDiagram(text)) {
                DiagramTextCodec.parse(text);
            }
            long owner = target.owner().orElseThrow().id().value();
            data.putNote(target.id().value(), new StoredNote(LineIndex.withoutBlankEnds(text), owner));
        } else {
            CodeChangeApplier.Replacement result = code.replace(codeOf(now, target.id()), text, edit.force());
            changeLog.events().add(new Event.Replaced(target.id(), result.inFileOrder()));
            List<Long> replaced = List.of(target.id().value());
            target.owner().ifPresent(it -> changeLog.contentsChanged(it.id().value(), Event.How.REPLACED, replaced));
            SheetEntryEditor.addBeside(changeLog, snapshot(), target.id(), result.inFileOrder());
            return result.successorFirst();
        }
        return List.of(target.id());
    }

    /** Restores an earlier text, even an invalid one. Removed code returns to its place, if its container exists. */
    private List<FragmentId> restore(ProjectSnapshot now, Change.Restore change) {
        Fragment target = now.get(change.fragment());
        Refusal.ifOfLibrary(target);
        String text = now.textOf(target.id(), change.edition())
                .orElseThrow(() -> new Refusal(FragmentDescriber.of(target) + " has no edition " + change.edition()
                        + ". Nothing was changed. Its history lists those that it has."));
        Optional<RemovedFragmentRow> gone =
                now.view().get(ProjectTables.DEPARTED, target.id().value());
        if (gone.isEmpty()) {
            return replace(now, new Change.Replace(target.id(), text, null, true), true);
        }
        return new FragmentRestorer(files, code, now).restore(target.id(), gone.get(), text);
    }

    /**
     * Restores containers first, since they include their members. Then restores the most recently removed first, so
     * that each fragment finds its old neighbours.
     */
    private List<FragmentId> restoreAll(ProjectSnapshot frozenAt, FragmentId sheet) {
        Comparator<Entry> byDepth =
                Comparator.comparing(it -> depthRank(frozenAt.get(it.fragment()).kind()));
        List<Entry> entries = frozenAt.frozenEntries(sheet).stream()
                .filter(entry -> !entry.frozenAbsent())
                .sorted(byDepth.thenComparing(
                        entry -> -frozenAt.changeTime(entry.fragment().value())))
                .toList();
        List<FragmentId> results = new ArrayList<>();
        for (Entry entry : entries) {
            ProjectSnapshot now = snapshot();
            Fragment present = now.get(entry.fragment());
            if (present.plane() != Plane.IN_THE_PROGRAM || !present.edition().equals(entry.edition())) {
                results.addAll(restore(now, new Change.Restore(entry.fragment(), requireNonNull(entry.edition()))));
            }
        }
        return results;
    }

    private static int depthRank(Kind kind) {
        return kind.role() == Kind.Role.PLACE ? 0 : kind.role() == Kind.Role.CONTAINER ? 1 : 2;
    }

    private void destroy(ProjectSnapshot now, Fragment target) {
        requireInProgram(target);
        if (target.kind().belongsToASheet()) {
            new SheetEntryEditor(changeLog, now, target.owner().orElseThrow().id()).destroyNote(target);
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
        throw new Refusal(FragmentDescriber.of(fragment) + " is not code in a file. Nothing was changed. "
                + (fragment.kind().is(Kind.FOLDER)
                        ? "Name a file, or a fragment of one."
                        : "Sheets and their entries are changed with the `sheet` commands."));
    }

    private static void requireInProgram(Fragment fragment) {
        Refusal.ifOfLibrary(fragment);
        if (fragment.plane() != Plane.IN_THE_PROGRAM) {
            throw new Refusal(FragmentDescriber.of(fragment) + " is not in this working tree, so it cannot be changed."
                    + " Switch to the branch that has it, or restore it.");
        }
    }
}
