package sheets.core.editing.sentinel;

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
import sheets.core.query.Query;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.term.TermDeclaration.Dependency;
import sheets.db.StoreException;
import sheets.db.WriteBatch;

/** Updates the live sheets for a batch, by testing their queries on the fragments that it changed. */
final class LiveSheetUpdater {
    private final Consumer<String> warnings;
    private final Map<String, Query> parsed = new HashMap<>();
    /** The sheets whose queries have failed. They are skipped, so that no slow failure delays every commit. */
    private final Set<Long> failing = new HashSet<>();

    LiveSheetUpdater(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    void update(TransactionChangeLog changeLog, ProjectSnapshot project) {
        boolean refsMoved = movesRefs(changeLog);
        if (!refsMoved
                && !changesRecords(changeLog)
                && changeLog.files().isEmpty()
                && changeLog.touched().isEmpty()
                && changeLog.sheetsToRerun().isEmpty()) {
            return;
        }
        WriteBatch batch = changeLog.batch();
        SheetDependencyOrder.ofLiveSheets(project).forEach((id, sheet) -> {
            // A ref that was missing may be there now.
            Query known = parsed.get(sheet.constraint().query());
            boolean asked = changeLog.sheetsToRerun().contains(id)
                    || (refsMoved && known != null && known.dependsOn(Dependency.GIT_REFS));
            if (failing.contains(id) && !asked) {
                return;
            }
            try {
                Query query = parsed.computeIfAbsent(
                        sheet.constraint().query(), text -> Query.parse(text, project.experts()));
                if (query.isSlowOn(project)) {
                    if (asked || mayChange(query, changeLog)) {
                        CompilerLiveSheetUpdater.markOutdated(changeLog, id);
                    }
                    return;
                }
                CompilerLiveSheetUpdater.forget(changeLog, id);
                boolean afresh = asked
                        || batch.contains(ProjectTables.SHEET_PROBLEMS, id)
                        || needsFullRerun(query, changeLog, project);
                var list = new QueryResultToEntriesMerger(
                        SheetEntryWriter.derived(changeLog, id), sheet, query.on(project), project);
                if (afresh) {
                    list.setMatches(list.search().results());
                } else {
                    list.reconsider(changed(changeLog, project));
                }
                failing.remove(id);
                setProblem(changeLog, id, "");
            } catch (StoreException notItsFault) {
                throw notItsFault;
            } catch (RuntimeException | StackOverflowError failure) {
                String cause = problemOf(failure);
                failing.add(id);
                setProblem(changeLog, id, cause);
                warnings.accept("The live sheet \"" + sheet.title() + "\" is not up to date. " + cause);
            }
        });
    }

    private static boolean mayChange(Query slow, TransactionChangeLog changeLog) {
        return !changeLog.files().isEmpty()
                || (slow.looksBeyondFiles() && !changeLog.touched().isEmpty())
                || (slow.dependsOn(Dependency.RECORDS) && changesRecords(changeLog))
                || (slow.dependsOn(Dependency.GIT_REFS) && movesRefs(changeLog));
    }

    /** Whether the matches may have changed among fragments that the batch did not touch. */
    private static boolean needsFullRerun(Query query, TransactionChangeLog changeLog, ProjectSnapshot project) {
        if (query.dependsOn(Dependency.OTHER_FRAGMENTS)
                || (query.dependsOn(Dependency.RECORDS) && changesRecords(changeLog))
                || (query.dependsOn(Dependency.GIT_REFS) && (!changeLog.files().isEmpty() || movesRefs(changeLog)))) {
            return true;
        }
        // Being inside a folder, or on a sheet, depends on something that is in no file.
        return query.namesOtherFragments()
                && changeLog.events().stream()
                        .filter(event -> !(event instanceof Event.ContentsChanged
                                || event instanceof Event.RefsMoved
                                || event instanceof Event.RecordsChanged))
                        .map(event -> event.fragment().value())
                        .anyMatch(id -> project.view().contains(ProjectTables.SHEET.table(), id)
                                || project.view().contains(ProjectTables.FOLDER.table(), id));
    }

    private static boolean movesRefs(TransactionChangeLog changeLog) {
        return changeLog.events().stream().anyMatch(Event.RefsMoved.class::isInstance);
    }

    private static boolean changesRecords(TransactionChangeLog changeLog) {
        return changeLog.effects().stream().anyMatch(UndoableEffect.RecordPut.class::isInstance);
    }

    /**
     * The fragments to test again. It includes whole files, since a term may look at a fragment's class or package, and
     * the changes made by sheets that were updated earlier.
     */
    private static Map<Long, Optional<Fragment>> changed(TransactionChangeLog changeLog, ProjectSnapshot project) {
        Map<Long, Optional<Fragment>> changed = new HashMap<>();
        Set<Long> files = new LinkedHashSet<>(changeLog.files());
        for (long id : changeLog.touched()) {
            Optional<Fragment> fragment = files.contains(id) && project.view().contains(ProjectTables.OUTLINES, id)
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

    static String problemOf(Throwable failure) {
        return failure instanceof Refusal refusal ? refusal.getMessage() : "A term failed (" + failure + ").";
    }

    static void setProblem(TransactionChangeLog changeLog, long id, String problem) {
        if (changeLog.batch().get(ProjectTables.SHEET_PROBLEMS, id).orElse("").equals(problem)) {
            return;
        }
        changeLog.batch().putOrRemove(ProjectTables.SHEET_PROBLEMS, id, problem.isEmpty() ? null : problem);
        changeLog.noteModified(id);
    }
}
