package sheets.service.command;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.expert.LanguageExpert;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;

/** Plans pasting or dropping members into another file, with the imports that they need there. */
public final class MemberPastePlanner {
    private MemberPastePlanner() {}

    /** Moves adjacent members one place up (-1) or down (1). */
    public static Plan shift(Snapshot snapshot, List<FragmentId> members, int direction) {
        Fragment owner = snapshot.get(members.get(0))
                .owner()
                .orElseThrow(() -> new Refusal("That code is not in the working tree."));
        List<FragmentId> siblings = owner.contents().ids();
        FragmentId last = members.get(members.size() - 1);
        int neighbour = siblings.indexOf(direction < 0 ? members.get(0) : last) + direction;
        if (neighbour < 0 || neighbour == siblings.size()) {
            throw SheetEntryChangePlanner.atTheEdge(direction, nameOf(owner.name()));
        }
        return Plan.of(
                "Move " + count(members.size(), "fragment") + (direction < 0 ? " up" : " down"),
                direction < 0
                        ? new Change.Transfer(List.of(siblings.get(neighbour)), Change.Where.AFTER, last, Map.of())
                        : new Change.Transfer(members, Change.Where.AFTER, siblings.get(neighbour), Map.of()));
    }

    /**
     * Plans a move or a copy, and its import edits. The transferred fragments come last in the transaction's results.
     *
     * @param copiedTexts the text of each fragment for a copy; empty for a move
     */
    public static Plan.Ready withImports(
            Snapshot snapshot,
            ExpertRegistry experts,
            List<FragmentId> code,
            Change.Where where,
            FragmentId target,
            Map<FragmentId, String> copiedTexts) {
        var transfer = new Change.Transfer(code, where, target, copiedTexts);
        Optional<Fragment> place =
                snapshot.find(transfer.place()).filter(it -> it.place().isPresent());
        String path = place.flatMap(Fragment::lastFile).orElse("");
        String label = (transfer.copy() ? "Copy " : "Move ") + count(code.size(), "fragment") + " to " + nameOf(path);
        LanguageExpert expert = experts.expertFor(path);
        List<Fragment> fromOtherFiles = snapshot.findAll(transfer.fragments())
                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                .filter(it -> it.lastFile()
                        .filter(from ->
                                !from.equals(path) && experts.expertFor(from).equals(expert))
                        .isPresent())
                .toList();
        if (place.isEmpty() || fromOtherFiles.isEmpty()) {
            return Plan.of(label, transfer);
        }
        try {
            Plan.Ready imports =
                    expert.editing().importsFor(snapshot, fromOtherFiles, place.orElseThrow(), !transfer.copy());
            List<Change> changes = new ArrayList<>(imports.transaction().changes());
            changes.add(transfer);
            return new Plan.Ready(new Transaction(label, changes), imports.notes());
        } catch (Refusal unknown) {
            String note = "The imports that this code needs could not be determined. Add any missing ones yourself.";
            // Move the text even if the imports cannot be computed, for example in a file with a merge conflict.
            return new Plan.Ready(Transaction.of(label, transfer), List.of(note));
        }
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
