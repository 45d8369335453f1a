package sheets.service.command;

import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;

/** Plans adding and saving diagrams. */
public final class DiagramEditPlanner {
    private DiagramEditPlanner() {}

    /** Puts a diagram on a sheet or in a document. */
    public static Plan add(FragmentId sheet, int index, Diagram diagram) {
        return Plan.of(
                "Add Diagram: " + diagram.title(), new Change.AddNote(sheet, index, DiagramTextCodec.write(diagram)));
    }

    /** Saves a diagram, unless its fragment is no longer at the edition that the edit is based on. */
    public static Transaction save(
            Snapshot snapshot, FragmentId id, Optional<Edition> base, String step, Diagram diagram) {
        Fragment holder = snapshot.get(id);
        if (!Optional.of(holder.edition()).equals(base)) {
            throw new Refusal("The diagram was changed elsewhere, so your edit was not saved. Make the edit again.");
        }
        return new Transaction(
                step + ": " + diagram.title(), FigureToCodeLinks.changesToSave(snapshot, holder, diagram));
    }
}
