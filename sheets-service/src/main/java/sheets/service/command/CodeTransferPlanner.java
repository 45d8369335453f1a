package sheets.service.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.expert.LanguageExpert;
import sheets.core.model.Fragment;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;

/** Plans pasting or dropping members into another file, with the imports that they need there. */
public final class CodeTransferPlanner {
    private CodeTransferPlanner() {}

    /** Plans the transfer and its import edits. The transferred fragments come last in the transaction's results. */
    public static Plan.Ready withImports(
            Snapshot snapshot, ExpertRegistry experts, String label, Change.Transfer transfer) {
        Optional<Fragment> place =
                snapshot.find(transfer.place()).filter(it -> it.place().isPresent());
        String path = place.flatMap(Fragment::lastFile).orElse("");
        LanguageExpert expert = experts.expertFor(path);
        List<Fragment> fromOtherFiles = transfer.fragments().stream()
                .flatMap(id -> snapshot.find(id).stream())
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
            // Move the text even if the imports cannot be computed, for example in a file with a merge conflict.
            return new Plan.Ready(
                    Transaction.of(label, transfer),
                    List.of(
                            "The imports that this code needs could not be determined. Add any missing ones yourself."));
        }
    }
}
