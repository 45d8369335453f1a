package sheets.core.editing.sentinel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.StoreException;
import sheets.db.StoreTable;

/**
 * Updates the live sheets whose queries need the compiler. A commit only marks them as outdated. Their queries then run
 * on a snapshot, without blocking the writer, and a result is stored unless a later commit has made it outdated.
 */
public final class CompilerLiveSheetUpdater {
    private CompilerLiveSheetUpdater() {}

    /**
     * What a sheet's query found in one snapshot.
     *
     * @param problem why it found nothing, or {@code ""}
     */
    public record SlowQueryResult(
            long sheet,
            long serial,
            List<FragmentId> matches,
            List<Long> byNameAlone,
            List<String> caveats,
            String problem) {}

    /** Runs the query of one outdated sheet, dependencies first. Returns empty if no sheet is outdated. */
    public static Optional<SlowQueryResult> runNextQuery(ProjectSnapshot project) {
        if (!project.view().scan(ProjectTables.SHEETS_BEHIND).iterator().hasNext()) {
            return Optional.empty();
        }
        for (var live : SheetDependencyOrder.ofLiveSheets(project).entrySet()) {
            Optional<Long> serial = project.view().get(ProjectTables.SHEETS_BEHIND, live.getKey());
            if (serial.isPresent()) {
                return Optional.of(answer(project, live.getKey(), serial.get(), live.getValue()));
            }
        }
        return Optional.empty();
    }

    private static SlowQueryResult answer(ProjectSnapshot project, long id, long serial, StoredSheet sheet) {
        try {
            QueryOnSnapshot search = searchOf(sheet, project);
            List<Fragment> results = search.results();
            List<Long> byName = results.stream()
                    .filter(result -> search.matchOf(result).equals(Optional.of(Match.NAME)))
                    .map(result -> result.id().value())
                    .toList();
            return new SlowQueryResult(
                    id, serial, results.stream().map(Fragment::id).toList(), byName, search.caveats(), "");
        } catch (StoreException | CancellationException notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | StackOverflowError failure) {
            return new SlowQueryResult(
                    id, serial, List.of(), List.of(), List.of(), LiveSheetUpdater.problemOf(failure));
        }
    }

    /** Stores a result unless it is already outdated, and returns whether it did. */
    public static boolean store(SlowQueryResult answer, TransactionChangeLog changeLog, ProjectSnapshot project) {
        long id = answer.sheet();
        StoredSheet sheet = SheetDependencyOrder.ofLiveSheets(project).get(id);
        if (sheet == null
                || !changeLog.batch().get(ProjectTables.SHEETS_BEHIND, id).equals(Optional.of(answer.serial()))) {
            return false;
        }
        if (answer.problem().isEmpty()) {
            new QueryResultToEntriesMerger(
                            SheetEntryWriter.derived(changeLog, id), sheet, searchOf(sheet, project), project)
                    .setMatches(project.findAll(answer.matches()).toList());
        }
        forget(changeLog, id);
        if (!answer.byNameAlone().isEmpty()) {
            changeLog.batch().put(ProjectTables.NAME_MATCHES, id, answer.byNameAlone());
        }
        if (!answer.caveats().isEmpty()) {
            changeLog.batch().put(ProjectTables.SHEET_CAVEATS, id, String.join("\n", answer.caveats()));
        }
        LiveSheetUpdater.setProblem(changeLog, id, answer.problem());
        return true;
    }

    /** Marks all slow sheets as outdated. Use it when something outside the files changes, such as the class path. */
    public static void markAllOutdated(TransactionChangeLog changeLog, ProjectSnapshot project) {
        // Notifies the other views that show compiler results too.
        changeLog.noteModified(project.root().id().value());
        SheetDependencyOrder.ofLiveSheets(project).forEach((id, sheet) -> {
            if (Query.parse(sheet.constraint().query(), project.experts()).isSlowOn(project)) {
                markOutdated(changeLog, id);
            }
        });
    }

    /** The live sheets whose matches may be libraries' fragments. */
    public static List<Long> showingLibraries(ProjectSnapshot project) {
        return SheetDependencyOrder.ofLiveSheets(project).entrySet().stream()
                .filter(live -> live.getValue().constraint().targets().stream()
                        .anyMatch(it -> project.libraries().isOrLists(new FragmentId(it))))
                .map(Map.Entry::getKey)
                .toList();
    }

    public static void markOutdated(TransactionChangeLog changeLog, long id) {
        long serial = changeLog.batch().get(ProjectTables.SHEETS_BEHIND, id).orElse(changeLog.now());
        changeLog.batch().put(ProjectTables.SHEETS_BEHIND, id, serial + 1);
        changeLog.noteModified(id);
    }

    static void forget(TransactionChangeLog changeLog, long id) {
        for (StoreTable<Long, ?> table :
                List.of(ProjectTables.SHEETS_BEHIND, ProjectTables.NAME_MATCHES, ProjectTables.SHEET_CAVEATS)) {
            if (changeLog.batch().contains(table, id)) {
                changeLog.batch().remove(table, id);
                changeLog.noteModified(id);
            }
        }
    }

    private static QueryOnSnapshot searchOf(StoredSheet sheet, ProjectSnapshot project) {
        return Query.parse(sheet.constraint().query(), project.experts()).on(project);
    }
}
