package sheets.core.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.compare.Comparer;
import sheets.core.diagram.DiagramText;
import sheets.core.document.Relinking;
import sheets.core.files.FileUpdate;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Departed;
import sheets.core.store.Effect;
import sheets.core.store.ExpertRecords;
import sheets.core.store.StoredNote;
import sheets.core.store.Tables;
import sheets.core.text.Lines;

/** Applies the changes of one transaction to a batch. Each change sees the results of those before it. */
public final class Workspace {
    private final Ledger ledger;
    private final Comparer comparer;
    private final Experts experts;
    private final FileEditor files;
    private final CodeEditor code;
    private final SheetEditor sheets;
    private final UserData data;

    public Workspace(Ledger ledger, WorkingTree tree, Comparer comparer) {
        this.ledger = ledger;
        this.comparer = comparer;
        experts = comparer.experts();
        files = new FileEditor(ledger, tree, experts);
        code = new CodeEditor(files, experts);
        sheets = new SheetEditor(ledger);
        data = new UserData(ledger);
    }

    /** Makes one change, and returns its results. */
    public List<FragmentId> apply(Change change) {
        return new DocumentEditor(this, ledger).apply(change).orElseGet(() -> applyPlainly(change));
    }

    /** Rewrites the documents' links to whatever the changes so far have renamed or moved. */
    public void relink() {
        List<FragmentId> modified = ledger.events().stream()
                .filter(Event.Modified.class::isInstance)
                .map(Event::fragment)
                .toList();
        Relinking.after(ProjectSnapshot.over(ledger.batch().base(), experts), snapshot(), modified)
                .ifPresent(this::apply);
    }

    private List<FragmentId> applyPlainly(Change change) {
        ProjectSnapshot now = snapshot();
        if (change instanceof Change.Replace edit) {
            return replace(now, edit);
        } else if (change instanceof Change.Patch patch) {
            return new Patcher(ledger, now, files, experts).apply(patch, this::snapshot);
        } else if (change instanceof Change.Transfer transfer) {
            return new Mover(code, experts, id -> codeOf(snapshot(), id)).apply(transfer);
        } else if (change instanceof Change.NewFile file) {
            return List.of(files.createNew(file.path(), Lines.withLf(file.text()), now));
        } else if (change instanceof Change.Restore restore) {
            return restore(now, restore);
        } else if (change instanceof Change.Rebind it) {
            new Rebinding(ledger, now).rebind(now.get(it.absent()), codeOf(now, it.successor()));
            return List.of(it.absent());
        } else if (change instanceof Change.RestoreSheet frozen) {
            return restoreAll(now, frozen.sheet());
        } else if (change instanceof Change.AddAfter add) {
            return code.addAfter(codeOf(now, add.sibling()), Lines.withLf(add.text()), add.force(), 0);
        } else if (change instanceof Change.AddInto add) {
            return code.addInto(codeOf(now, add.container()), Lines.withLf(add.text()), add.force(), 0);
        } else if (change instanceof Change.NewSheet made) {
            return List.of(newSheet(now, made));
        } else if (change instanceof Change.ShareSheet shared) {
            return List.of(new DocumentEditor(this, ledger).share(shared));
        } else if (change instanceof Change.AddNote note) {
            return List.of(new EntryEditor(ledger, now, note.sheet()).addNote(note.index(), note.text()));
        } else if (change instanceof Change.AddSeparator rule) {
            return List.of(new EntryEditor(ledger, now, rule.sheet()).addSeparator(rule.index()));
        }
        applyWithoutResult(now, change);
        return List.of();
    }

    /** Reverts these effects, the last first. Throws {@link Refusal} if anything has changed since. */
    public void takeBack(List<Effect> effects) {
        for (int index = effects.size() - 1; index >= 0; index--) {
            new Inverse(ledger, snapshot(), files, code).apply(effects.get(index));
        }
        new Inverse(ledger, snapshot(), files, code).settleSheets(effects);
    }

    public List<FileUpdate> fileUpdates() {
        return files.updates();
    }

    public ProjectSnapshot snapshot() {
        return ProjectSnapshot.over(ledger.batch(), comparer);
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
            new EntryEditor(ledger, now, added.sheet()).add(added.index(), added.fragments());
        } else if (change instanceof Change.PinAddedBeside pin) {
            EntryEditor.pinAddedBeside(ledger, now, pin);
        } else if (change instanceof Change.RemoveEntries removed) {
            new EntryEditor(ledger, now, removed.sheet()).remove(removed.fragments());
        } else if (change instanceof Change.MoveEntry moved) {
            new EntryEditor(ledger, now, moved.sheet()).move(moved.fragment(), moved.index());
        } else if (change instanceof Change.LeaveToQuery released) {
            new EntryEditor(ledger, now, released.sheet()).release(released.fragments());
        } else if (change instanceof Change.SetView viewed) {
            EntryEditor.setView(ledger, now, viewed);
        } else if (change instanceof Change.SetAttribute set) {
            new AttributeEditor(data, experts).set(now, set.fragment(), set.key(), set.value());
        } else if (change instanceof Change.PutRecord put) {
            ExpertRecords.faultIn(put.record(), experts.archiveTypes()).ifPresent(fault -> {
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
        new EntryEditor(ledger, now, sheet).add(Change.END, change.fragments());
        new TreeMap<>(change.attributes())
                .forEach((key, text) ->
                        new AttributeEditor(data, experts).set(now, sheet, key, AttributeValue.of(text)));
        return sheet;
    }

    private List<FragmentId> replace(ProjectSnapshot now, Change.Replace edit) {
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
                    Describe.of(target) + " has changed: it is at edition " + target.edition() + ", not " + expected
                            + ". Nothing was changed. Read its current text, and make the edit again.");
        }
        String text = Lines.withLf(edit.text());
        if (text.equals(target.text())) {
            return List.of(target.id());
        }
        if (text.isBlank()) {
            throw new Refusal("The new text for " + Describe.of(target)
                    + " is empty. Nothing was changed. To delete it, use destroy.");
        }
        if (target.kind().is(Kind.SHEET)) {
            sheets.rename(now, target.id(), text);
        } else if (target.kind().belongsToASheet()) {
            if (target.kind().is(Kind.DIAGRAM) || DiagramText.isDiagram(text)) {
                DiagramText.parse(text);
            }
            long owner = target.owner().orElseThrow().id().value();
            data.putNote(target.id().value(), new StoredNote(Lines.withoutBlankEnds(text), owner));
        } else {
            CodeEditor.Replacement result = code.replace(codeOf(now, target.id()), text, edit.force());
            ledger.events().add(new Event.Replaced(target.id(), result.inFileOrder()));
            target.owner()
                    .ifPresent(owner -> ledger.contentsChanged(
                            owner.id().value(),
                            Event.How.REPLACED,
                            List.of(target.id().value())));
            EntryEditor.addBeside(ledger, snapshot(), target.id(), result.inFileOrder());
            return result.successorFirst();
        }
        return List.of(target.id());
    }

    /** Restores an earlier text, even an invalid one. Removed code returns to its place, if its container exists. */
    private List<FragmentId> restore(ProjectSnapshot now, Change.Restore change) {
        Fragment target = now.get(change.fragment());
        String text = now.textOf(target.id(), change.edition())
                .orElseThrow(() -> new Refusal(Describe.of(target) + " has no edition " + change.edition()
                        + ". Nothing was changed. Its history lists those that it has."));
        Optional<Departed> gone = now.view().get(Tables.DEPARTED, target.id().value());
        if (gone.isEmpty()) {
            return replace(now, new Change.Replace(target.id(), text, null, true));
        }
        return new Restorer(files, code, now).bringBack(target.id(), gone.get(), text);
    }

    /**
     * Restores containers first, since they include their members. Then restores the most recently removed first, so
     * that each fragment finds its old neighbours.
     */
    private List<FragmentId> restoreAll(ProjectSnapshot frozenAt, FragmentId sheet) {
        List<Entry> entries = frozenAt.frozenEntries(sheet).stream()
                .filter(entry -> !entry.frozenAbsent())
                .sorted(Comparator.<Entry, Integer>comparing(entry ->
                                depthRank(frozenAt.get(entry.fragment()).kind()))
                        .thenComparing(entry -> -frozenAt.view()
                                .get(Tables.CHANGE_TIMES, entry.fragment().value())
                                .orElse(0L)))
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
            new EntryEditor(ledger, now, target.owner().orElseThrow().id()).destroyNote(target);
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
                    + " Switch to the branch that has it, or restore it.");
        }
    }
}
