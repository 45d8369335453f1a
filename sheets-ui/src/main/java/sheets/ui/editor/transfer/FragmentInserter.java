package sheets.ui.editor.transfer;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.service.command.CodeTransferPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.buffer.NewFragmentDraft;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.CaretTarget;
import sheets.ui.editor.model.EntryPosition;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.InsertionPoint;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.frame.WindowContext;

/** Inserts pasted or dropped fragments: as entries on a sheet, and as code in a file or class. */
final class FragmentInserter {
    private final WindowContext workspace;
    private final AsyncProjectAccess backend;

    FragmentInserter(WindowContext workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    /** @param gap null on an empty sheet */
    void put(TransferredFragments carried, SheetView view, @Nullable InsertionPoint gap, Runnable done) {
        SheetModel model = view.model();
        int index = gap == null ? -1 : model.listing().indexOf(gap.row().entry());
        boolean amongMembers = gap != null
                && gap.row().nested() == null
                && !gap.row().fragment().id().equals(gap.block().fragment().id());
        if (gap != null && model.isFileView() && isCodeForADocument(carried, gap)) {
            putLinks(carried, gap, done);
            return;
        }
        if (gap != null
                && (model.isFileView()
                        || (carried.areMembers()
                                && carried.moves()
                                && (amongMembers || gap.row().isAddition())))) {
            // Taking an entry off a sheet never moves its code.
            putCode(carried.areMembers() ? carried : carried.with(false), view, gap, done);
            return;
        }
        Optional<EntryPosition> slot =
                index < 0 ? Optional.empty() : Optional.of(model.listing().slotAt(index));
        boolean inside = gap != null
                && !gap.before()
                && slot.filter(EntryPosition::isOpen).isPresent();
        Optional<FragmentId> sheet = inside
                ? slot.map(EntryPosition::fragment)
                : slot.map(model::sheetOf).orElseGet(model::userSheet);
        int position = inside
                ? 0
                : slot.map(it -> it.position() + (gap != null && gap.before() ? 0 : 1))
                        .orElse(0);
        if (sheet.isEmpty()) {
            workspace
                    .host()
                    .actions()
                    .fail("You cannot add to a query's result. Use Keep as Sheet first, or choose one of your sheets.");
            return;
        }
        backend.apply(snapshot -> entries(snapshot, carried, sheet.get(), position), commit -> {
            carried.items().stream()
                    .filter(item -> item.isNote()
                            && carried.moves()
                            && !commit.results().isEmpty())
                    .forEach(note -> workspace
                            .host()
                            .texts()
                            .find(note.id())
                            .filter(text -> !text.fragment().present())
                            .ifPresent(workspace.host().texts()::revert));
            if (slot.filter(it -> it.depth() > 0).isEmpty() && !inside) {
                view.reveal(new CaretTarget(
                        commit.results().isEmpty()
                                ? carried.ids().get(0)
                                : commit.results().get(0),
                        List.of(),
                        0,
                        0));
            }
            backend.notices().say(commit.label() + ". No code was changed.");
            done.run();
        });
    }

    private boolean isCodeForADocument(TransferredFragments carried, InsertionPoint gap) {
        String file = gap.block().fragment().caption().file();
        return gap.block().isDocument(backend.experts())
                && carried.items().stream()
                        .noneMatch(item ->
                                backend.experts().expertFor(file).kinds().contains(item.kind()));
    }

    /** Inserts links to the code into a document. The code stays where it is. */
    private void putLinks(TransferredFragments carried, InsertionPoint gap, Runnable done) {
        FragmentId file = gap.block().fragment().id();
        backend.apply(
                snapshot -> {
                    int neighbour = gap.row().indexIn(snapshot, file);
                    int index = neighbour < 0
                            ? Change.END
                            : neighbour - (gap.before() && gap.row().nested() == null ? 1 : 0);
                    List<Change> changes = new ArrayList<>();
                    carried.items()
                            .forEach(item -> changes.add(
                                    0,
                                    item.isNote()
                                            ? new Change.AddNote(file, index, textOf(item, carried, snapshot))
                                            : item.isSeparator()
                                                    ? new Change.AddSeparator(file, index)
                                                    : new Change.AddEntries(file, index, List.of(item.id()))));
                    return new Transaction(
                            "Put " + count(changes.size(), "fragment") + " in "
                                    + snapshot.get(file).name(),
                            changes);
                },
                commit -> {
                    backend.notices().say(commit.label() + ". No code was changed.");
                    done.run();
                });
    }

    private static Transaction entries(
            Snapshot snapshot, TransferredFragments carried, FragmentId sheet, int position) {
        List<FragmentId> order = new ArrayList<>(snapshot.get(sheet).contents().all().stream()
                .map(Entry::fragment)
                .toList());
        Set<FragmentId> listed = new HashSet<>(order);
        boolean isHome = sheet.equals(carried.sheet());
        List<Change> changes = new ArrayList<>();
        List<TransferredFragments.Item> run = new ArrayList<>();
        int at = Math.min(position, order.size());
        for (TransferredFragments.Item item : carried.items()) {
            boolean isOwn = item.isNote() || item.isSeparator();
            boolean rearranges =
                    listed.contains(item.id()) && (!isOwn || (carried.moves() && (isHome || item.isNote())));
            if (!rearranges && !isOwn) {
                run.add(item);
                continue;
            }
            at = addRun(run, sheet, at, order, changes);
            if (rearranges) {
                at -= order.indexOf(item.id()) < at ? 1 : 0;
                order.remove(item.id());
                changes.add(new Change.MoveEntry(sheet, item.id(), at));
            } else {
                changes.add(
                        item.isNote()
                                ? new Change.AddNote(sheet, at, textOf(item, carried, snapshot))
                                : new Change.AddSeparator(sheet, at));
                if (item.isNote() && carried.moves() && snapshot.get(item.id()).plane() == Plane.IN_THE_PROGRAM) {
                    changes.add(new Change.Destroy(item.id()));
                }
            }
            order.add(at++, rearranges ? item.id() : sheet);
        }
        addRun(run, sheet, at, order, changes);
        FragmentId left = carried.sheet();
        if (left != null && carried.moves() && !isHome) {
            changes.add(new Change.RemoveEntries(left, referring(carried)));
        }
        return new Transaction(
                "Put " + count(carried.items().size(), "fragment") + " on "
                        + snapshot.get(sheet).name(),
                changes);
    }

    /** Adds entries that follow each other, and returns the position after them. */
    private static int addRun(
            List<TransferredFragments.Item> run,
            FragmentId sheet,
            int at,
            List<FragmentId> order,
            List<Change> changes) {
        List<FragmentId> ids = run.stream().map(TransferredFragments.Item::id).toList();
        if (!ids.isEmpty()) {
            changes.add(new Change.AddEntries(sheet, at, ids));
            run.stream()
                    .collect(Collectors.groupingBy(
                            TransferredFragments.Item::view,
                            Collectors.mapping(TransferredFragments.Item::id, Collectors.toList())))
                    .forEach((view, same) -> changes.add(new Change.SetView(sheet, same, view)));
            order.addAll(at, ids);
            run.clear();
        }
        return at + ids.size();
    }

    static List<FragmentId> referring(TransferredFragments carried) {
        return carried.items().stream()
                .filter(item -> !item.isNote())
                .map(TransferredFragments.Item::id)
                .toList();
    }

    private void putCode(TransferredFragments carried, SheetView view, InsertionPoint gap, Runnable done) {
        SheetRow row = gap.row();
        LoadedFragment place = row.fragment();
        boolean isOpen = !place.members().isEmpty() && !row.isFixed();
        int hole = workspace
                .host()
                .texts()
                .find(place.id())
                .flatMap(OpenFragment::addition)
                .filter(any -> row.isAddition())
                .map(NewFragmentDraft::after)
                .orElse(row.hole());
        boolean isClosing = isOpen && hole > 0;
        Kind.Role role = place.caption().kind().role();
        boolean isEmptyClass = role == Kind.Role.CONTAINER
                && place.members().isEmpty()
                && carried.items().get(0).kind().role() != Kind.Role.CONTAINER;
        Change.Where where = gap.before() ? Change.Where.BEFORE : Change.Where.AFTER;
        if (role == Kind.Role.PLACE || isEmptyClass || (isClosing && gap.before())) {
            where = Change.Where.INTO;
        } else if (isOpen && !isClosing && !gap.before()) {
            where = Change.Where.BEFORE;
            place = place.members().get(0);
        }
        List<FragmentId> code = carried.items().stream()
                .filter(item -> !item.isNote() && !item.isSeparator())
                .map(TransferredFragments.Item::id)
                .toList();
        if (code.isEmpty()) {
            workspace.host().actions().fail("Only code can go into a file. For a note's text, use Paste from History.");
        } else if (carried.moves() && code.contains(place.id())) {
            backend.notices().say("That code is already there.");
            done.run();
        } else {
            var change = new Change.Transfer(code, where, place.id(), carried.moves() ? Map.of() : carried.texts());
            String label = (carried.moves() ? "Move " : "Copy ") + count(code.size(), "fragment") + " to "
                    + place.caption().fileName();
            transfer(
                    carried.moves() ? code : List.of(),
                    snapshot -> CodeTransferPlanner.withImports(snapshot, backend.experts(), label, change),
                    commit -> {
                        backend.read(
                                snapshot -> CaretTarget.of(snapshot.get(
                                        commit.results().get(commit.results().size() - code.size()))),
                                view::reveal);
                        done.run();
                    });
        }
    }

    void shift(List<FragmentId> members, int direction, SheetView view) {
        String label = "Move " + count(members.size(), "fragment") + (direction < 0 ? " up" : " down");
        transfer(
                members,
                snapshot -> {
                    Fragment owner = snapshot.get(members.get(0))
                            .owner()
                            .orElseThrow(() -> new Refusal("That code is not in the working tree."));
                    List<FragmentId> siblings =
                            owner.contents().all().stream().map(Entry::fragment).toList();
                    FragmentId last = members.get(members.size() - 1);
                    int neighbour = siblings.indexOf(direction < 0 ? members.get(0) : last) + direction;
                    if (neighbour < 0 || neighbour == siblings.size()) {
                        throw new Refusal(
                                Refusal.Reason.NOTHING_TO_DO,
                                "That is at the " + (direction < 0 ? "start" : "end") + " of "
                                        + FragmentCaption.of(owner).name() + " already.");
                    }
                    return new Plan.Ready(Transaction.of(
                            label,
                            direction < 0
                                    ? new Change.Transfer(
                                            List.of(siblings.get(neighbour)), Change.Where.AFTER, last, Map.of())
                                    : new Change.Transfer(
                                            members, Change.Where.AFTER, siblings.get(neighbour), Map.of())));
                },
                commit -> view.revealCaret());
    }

    /** Saves any drafts in the code first, so that what is moved is what the user sees. */
    private void transfer(List<FragmentId> code, Function<Snapshot, Plan.Ready> planner, Consumer<Commit> then) {
        List<OpenFragment> drafts = workspace.host().texts().withDrafts().stream()
                .filter(text -> code.stream().anyMatch(text.fragment()::isWithin))
                .toList();
        workspace.host().committer().saveFirst(drafts, allIn -> {
            if (allIn) {
                List<String> notes = new CopyOnWriteArrayList<>();
                backend.apply(
                        snapshot -> {
                            Plan.Ready plan = planner.apply(snapshot);
                            notes.addAll(plan.notes());
                            return plan.transaction();
                        },
                        commit -> {
                            notes.forEach(backend.notices()::warn);
                            backend.notices().say(commit.label() + ": done.");
                            then.accept(commit);
                        });
            } else {
                backend.notices().refuse("That code has a draft that cannot be saved. Fix or discard it first.");
            }
        });
    }

    /** A diagram that was cut may have been edited since. */
    private static String textOf(TransferredFragments.Item item, TransferredFragments carried, Snapshot snapshot) {
        return item.kind().is(Kind.DIAGRAM) && carried.moves()
                ? snapshot.find(item.id()).map(Fragment::text).orElse(item.text())
                : item.text();
    }
}
