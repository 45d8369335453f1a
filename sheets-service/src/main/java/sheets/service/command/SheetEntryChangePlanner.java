package sheets.service.command;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.model.View;

/** Plans the changes to the entries of sheets and documents that a user makes by pasting, dragging and folding. */
public final class SheetEntryChangePlanner {
    private SheetEntryChangePlanner() {}

    /**
     * Puts fragments on a sheet. Those that it lists already change their place.
     *
     * @param from the sheet that still lists them, and from which a move removes them
     * @param moves false for a copy
     */
    public static Plan insert(
            Snapshot snapshot,
            List<TransferredFragment> items,
            @Nullable FragmentId from,
            boolean moves,
            FragmentId sheet,
            int position) {
        List<FragmentId> order = new ArrayList<>(snapshot.get(sheet).contents().ids());
        Set<FragmentId> listed = new HashSet<>(order);
        boolean isHome = sheet.equals(from);
        List<Change> changes = new ArrayList<>();
        List<TransferredFragment> run = new ArrayList<>();
        int at = Math.min(position, order.size());
        for (TransferredFragment item : items) {
            boolean isOwn = item.isNote() || item.isSeparator();
            boolean rearranges = listed.contains(item.id()) && (!isOwn || (moves && (isHome || item.isNote())));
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
                changes.add(adding(snapshot, item, moves, sheet, at));
                if (item.isNote() && moves && snapshot.get(item.id()).plane() == Plane.IN_THE_PROGRAM) {
                    changes.add(new Change.Destroy(item.id()));
                }
            }
            order.add(at++, rearranges ? item.id() : sheet);
        }
        addRun(run, sheet, at, order, changes);
        if (from != null && moves && !isHome) {
            changes.add(new Change.RemoveEntries(from, withoutNotes(items)));
        }
        String label = "Put " + count(items.size(), "fragment") + " on "
                + snapshot.get(sheet).name();
        return new Plan.Ready(new Transaction(label, changes));
    }

    /** Inserts links to code into a document. The code stays where it is. */
    public static Plan link(
            Snapshot snapshot, List<TransferredFragment> items, boolean moves, FragmentId document, int index) {
        List<Change> changes = new ArrayList<>();
        items.forEach(item -> changes.add(0, adding(snapshot, item, moves, document, index)));
        String label = "Put " + count(changes.size(), "fragment") + " in "
                + snapshot.get(document).name();
        return new Plan.Ready(new Transaction(label, changes));
    }

    /** Moves adjacent entries one place up (-1) or down (1). */
    public static Plan shift(Snapshot snapshot, FragmentId sheet, List<FragmentId> entries, int direction) {
        List<FragmentId> order = snapshot.get(sheet).contents().ids();
        int first = order.indexOf(entries.get(0));
        int neighbour = direction < 0 ? first - 1 : first + entries.size();
        if (first < 0 || neighbour < 0 || neighbour >= order.size()) {
            throw atTheEdge(direction, "the sheet");
        }
        return Plan.of(
                "Move Entry: " + snapshot.get(sheet).name(),
                new Change.MoveEntry(sheet, order.get(neighbour), neighbour - direction * entries.size()));
    }

    public static Transaction setView(Map<FragmentId, List<FragmentId>> entriesBySheet, View view) {
        List<Change> changes = new ArrayList<>();
        entriesBySheet.forEach((sheet, entries) -> changes.add(new Change.SetView(sheet, entries, view)));
        return new Transaction("Change View", changes);
    }

    public static Plan addParagraph(FragmentId document, int index, String text) {
        return Plan.of("Add a paragraph", new Change.AddNote(document, index, text));
    }

    /** Gives the live sheet of this name another query, or makes that sheet. */
    public static Plan showMatches(Snapshot snapshot, String name, String query) {
        Change change = snapshot.sheets().stream()
                .filter(sheet -> sheet.name().equals(name)
                        && snapshot.stateOf(sheet.id())
                                .filter(SheetState::isLive)
                                .isPresent())
                .<Change>map(sheet -> new Change.SetQuery(sheet.id(), query))
                .findFirst()
                .orElse(new Change.NewSheet(name, List.of(), query, Map.of()));
        return Plan.of(name, change);
    }

    /** The fragments that a sheet only refers to, and can therefore lose without destroying them. */
    public static List<FragmentId> withoutNotes(List<TransferredFragment> items) {
        return items.stream()
                .filter(item -> !item.isNote())
                .map(TransferredFragment::id)
                .toList();
    }

    static Refusal atTheEdge(int direction, String owner) {
        return new Refusal(
                Refusal.Reason.NOTHING_TO_DO,
                "That is at the " + (direction < 0 ? "start" : "end") + " of " + owner + " already.");
    }

    private static Change adding(Snapshot snapshot, TransferredFragment item, boolean moves, FragmentId sheet, int at) {
        if (item.isNote()) {
            // A diagram that was cut may have been edited since.
            Optional<Fragment> newer =
                    snapshot.find(item.id()).filter(any -> moves && item.kind().is(Kind.DIAGRAM));
            return new Change.AddNote(sheet, at, newer.map(Fragment::text).orElse(item.text()));
        }
        return item.isSeparator()
                ? new Change.AddSeparator(sheet, at)
                : new Change.AddEntries(sheet, at, List.of(item.id()));
    }

    /** Adds entries that follow each other, and returns the position after them. */
    private static int addRun(
            List<TransferredFragment> run, FragmentId sheet, int at, List<FragmentId> order, List<Change> changes) {
        List<FragmentId> ids = run.stream().map(TransferredFragment::id).toList();
        if (!ids.isEmpty()) {
            changes.add(new Change.AddEntries(sheet, at, ids));
            run.stream()
                    .collect(Collectors.groupingBy(
                            TransferredFragment::view,
                            Collectors.mapping(TransferredFragment::id, Collectors.toList())))
                    .forEach((view, same) -> changes.add(new Change.SetView(sheet, same, view)));
            order.addAll(at, ids);
            run.clear();
        }
        return at + ids.size();
    }
}
