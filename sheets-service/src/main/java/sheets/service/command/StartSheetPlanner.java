package sheets.service.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.Project;
import sheets.core.query.Query;
import sheets.core.term.TermDeclaration;

/** Makes the Start sheet and the live sheets on it. They are ordinary sheets that the user can edit or delete. */
public final class StartSheetPlanner {
    private static final String NAME = "Start";
    private static final List<Map.Entry<String, String>> QUERIES = List.of(
            Map.entry("To do", "text:TODO or text:FIXME"),
            Map.entry("Long methods", "kind:method lines:>60"),
            Map.entry("Deprecated", "annotated:Deprecated"));

    /** Applies a transaction in the way that the front end wants. */
    public interface Applier {
        Commit apply(Transaction transaction);
    }

    private StartSheetPlanner() {}

    /** Returns the Start sheet, which begins with the note. Does nothing if the project has sheets. */
    public static Optional<FragmentId> make(Project project, String note, Applier applier) {
        try (Snapshot snapshot = project.snapshot()) {
            if (!snapshot.sheets().isEmpty()) {
                return Optional.empty();
            }
        }
        Set<String> known = Query.terms(project.experts()).stream()
                .map(TermDeclaration::key)
                .collect(Collectors.toSet());
        List<Change> sheets = new ArrayList<>(List.of(new Change.NewSheet(NAME, List.of())));
        QUERIES.stream()
                .filter(query -> known.contains(
                        query.getValue().substring(0, query.getValue().indexOf(':'))))
                .forEach(query ->
                        sheets.add(new Change.NewSheet(query.getKey(), List.of(), query.getValue(), Map.of())));
        List<FragmentId> made =
                applier.apply(new Transaction("Make the start sheets", sheets)).results();
        FragmentId start = made.get(0);
        List<FragmentId> live = made.subList(1, made.size());
        applier.apply(new Transaction(
                "Fill the start sheet",
                List.of(
                        new Change.AddNote(start, 0, note),
                        new Change.AddEntries(start, Change.END, live),
                        new Change.SetView(start, live, View.HEADER))));
        return Optional.of(start);
    }

    /** Replaces the sheet's note, unless it has changed since it was read. */
    public static Plan updateNote(Fragment note, String text) {
        return Plan.of("Update the start sheet", new Change.Replace(note.id(), text, note.edition(), false));
    }
}
