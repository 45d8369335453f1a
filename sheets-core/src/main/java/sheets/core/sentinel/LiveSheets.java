package sheets.core.sentinel;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sheets.core.change.Event;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.query.Query;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Effect;
import sheets.core.store.Tables;
import sheets.core.term.TermDeclaration;
import sheets.db.Batch;
import sheets.db.StoreException;

/** Updates the live sheets for a batch, by testing their queries on the fragments that it changed. */
final class LiveSheets {
    private final Consumer<String> warnings;
    private final Map<String, Query> parsed = new HashMap<>();
    /** The sheets whose queries have failed. They are skipped, so that no slow failure delays every commit. */
    private final Set<Long> failing = new HashSet<>();

    LiveSheets(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    void update(Ledger ledger, ProjectSnapshot project) {
        boolean refsMoved = movesRefs(ledger);
        if (!refsMoved
                && !changesRecords(ledger)
                && ledger.files().isEmpty()
                && ledger.touched().isEmpty()
                && ledger.sheetsToRerun().isEmpty()) {
            return;
        }
        Batch batch = ledger.batch();
        SheetOrder.ofLiveSheets(project).forEach((id, sheet) -> {
            // A ref that was missing may be there now.
            Query known = parsed.get(sheet.constraint().query());
            boolean asked = ledger.sheetsToRerun().contains(id)
                    || (refsMoved && known != null && known.dependsOn(TermDeclaration.Dependency.GIT_REFS));
            if (failing.contains(id) && !asked) {
                return;
            }
            try {
                Query query = parsed.computeIfAbsent(
                        sheet.constraint().query(), text -> Query.parse(text, project.experts()));
                if (query.isSlowOn(project)) {
                    if (asked || mayChange(query, ledger)) {
                        SlowSheets.putBehind(ledger, id);
                    }
                    return;
                }
                SlowSheets.forget(ledger, id);
                boolean afresh =
                        asked || batch.contains(Tables.SHEET_PROBLEMS, id) || outrunsTheChange(query, ledger, project);
                LiveList list = new LiveList(EntryList.derived(ledger, id), sheet, query.on(project), project);
                if (afresh) {
                    list.rerun();
                } else {
                    list.reconsider(changed(ledger, project));
                }
                failing.remove(id);
                setProblem(ledger, id, "");
            } catch (StoreException notItsFault) {
                throw notItsFault;
            } catch (RuntimeException | StackOverflowError failure) {
                String cause = failure instanceof Refusal ? failure.getMessage() : "A term failed (" + failure + ").";
                failing.add(id);
                setProblem(ledger, id, String.valueOf(cause));
                warnings.accept("The live sheet \"" + sheet.title() + "\" is not up to date. " + cause);
            }
        });
    }

    private static boolean mayChange(Query slow, Ledger ledger) {
        return !ledger.files().isEmpty()
                || (slow.looksBeyondFiles() && !ledger.touched().isEmpty())
                || (slow.dependsOn(TermDeclaration.Dependency.RECORDS) && changesRecords(ledger))
                || (slow.dependsOn(TermDeclaration.Dependency.GIT_REFS) && movesRefs(ledger));
    }

    /** Whether the matches may have changed among fragments that the batch did not touch. */
    private static boolean outrunsTheChange(Query query, Ledger ledger, ProjectSnapshot project) {
        if (query.dependsOn(TermDeclaration.Dependency.OTHER_FRAGMENTS)
                || (query.dependsOn(TermDeclaration.Dependency.RECORDS) && changesRecords(ledger))
                || (query.dependsOn(TermDeclaration.Dependency.GIT_REFS)
                        && (!ledger.files().isEmpty() || movesRefs(ledger)))) {
            return true;
        }
        // Being inside a folder, or on a sheet, depends on something that is in no file.
        return query.namesOtherFragments()
                && ledger.events().stream()
                        .filter(event -> !(event instanceof Event.ContentsChanged
                                || event instanceof Event.RefsMoved
                                || event instanceof Event.RecordsChanged))
                        .map(event -> event.fragment().value())
                        .anyMatch(id -> project.view().contains(Tables.SHEET.table(), id)
                                || project.view().contains(Tables.FOLDER.table(), id));
    }

    private static boolean movesRefs(Ledger ledger) {
        return ledger.events().stream().anyMatch(Event.RefsMoved.class::isInstance);
    }

    private static boolean changesRecords(Ledger ledger) {
        return ledger.effects().stream().anyMatch(Effect.RecordPut.class::isInstance);
    }

    /**
     * The fragments to test again. It includes whole files, since a term may look at a fragment's class or package, and
     * the changes made by sheets that were updated earlier.
     */
    private static Map<Long, Optional<Fragment>> changed(Ledger ledger, ProjectSnapshot project) {
        Map<Long, Optional<Fragment>> changed = new HashMap<>();
        Set<Long> files = new LinkedHashSet<>(ledger.files());
        for (long id : ledger.touched()) {
            Optional<Fragment> fragment = files.contains(id) && project.view().contains(Tables.OUTLINES, id)
                    ? Optional.empty()
                    : project.find(new FragmentId(id));
            changed.put(id, fragment);
            if (fragment.orElse(null) instanceof CodeFragment code) {
                files.add(code.file().outline().fileId());
            }
        }
        for (long file : files) {
            project.fragmentsOf(new FragmentId(file))
                    .forEach(fragment -> changed.put(fragment.id().value(), Optional.of(fragment)));
        }
        return changed;
    }

    static void setProblem(Ledger ledger, long id, String problem) {
        if (ledger.batch().get(Tables.SHEET_PROBLEMS, id).orElse("").equals(problem)) {
            return;
        }
        if (problem.isEmpty()) {
            ledger.batch().remove(Tables.SHEET_PROBLEMS, id);
        } else {
            ledger.batch().put(Tables.SHEET_PROBLEMS, id, problem);
        }
        ledger.modified(id);
    }
}
