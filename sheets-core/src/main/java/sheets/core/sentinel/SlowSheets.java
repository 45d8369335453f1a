package sheets.core.sentinel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.query.Query;
import sheets.core.query.Search;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.StoreException;
import sheets.db.Table;

/**
 * Updates the live sheets whose queries need the compiler. A commit only marks them as outdated. Their queries then run
 * on a snapshot, without blocking the writer, and a result is stored unless a later commit has made it outdated.
 */
public final class SlowSheets {
    private SlowSheets() {}

    /**
     * What a sheet's query found in one snapshot.
     *
     * @param problem why it found nothing, or {@code ""}
     */
    public record Answer(
            long sheet,
            long serial,
            List<FragmentId> matches,
            List<Long> byNameAlone,
            List<String> caveats,
            String problem) {}

    /** Runs the query of one outdated sheet, dependencies first. Returns empty if no sheet is outdated. */
    public static Optional<Answer> answerNext(ProjectSnapshot project) {
        if (!project.view().scan(Tables.SHEETS_BEHIND).iterator().hasNext()) {
            return Optional.empty();
        }
        for (Map.Entry<Long, StoredSheet> live :
                SheetOrder.ofLiveSheets(project).entrySet()) {
            Optional<Long> serial = project.view().get(Tables.SHEETS_BEHIND, live.getKey());
            if (serial.isPresent()) {
                return Optional.of(answer(project, live.getKey(), serial.get(), live.getValue()));
            }
        }
        return Optional.empty();
    }

    private static Answer answer(ProjectSnapshot project, long id, long serial, StoredSheet sheet) {
        try {
            Search search = searchOf(sheet, project);
            List<Fragment> results = search.results();
            List<Long> byName = results.stream()
                    .filter(result -> search.matchOf(result).equals(Optional.of(Match.NAME)))
                    .map(result -> result.id().value())
                    .toList();
            return new Answer(id, serial, results.stream().map(Fragment::id).toList(), byName, search.caveats(), "");
        } catch (StoreException | CancellationException notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | StackOverflowError failure) {
            return new Answer(
                    id,
                    serial,
                    List.of(),
                    List.of(),
                    List.of(),
                    failure instanceof Refusal refusal ? refusal.getMessage() : "A term failed (" + failure + ").");
        }
    }

    /** Stores a result unless it is already outdated, and returns whether it did. */
    public static boolean store(Answer answer, Ledger ledger, ProjectSnapshot project) {
        long id = answer.sheet();
        StoredSheet sheet = SheetOrder.ofLiveSheets(project).get(id);
        if (sheet == null || !ledger.batch().get(Tables.SHEETS_BEHIND, id).equals(Optional.of(answer.serial()))) {
            return false;
        }
        if (answer.problem().isEmpty()) {
            new LiveList(EntryList.derived(ledger, id), sheet, searchOf(sheet, project), project)
                    .take(answer.matches().stream()
                            .flatMap(match -> project.find(match).stream())
                            .toList());
        }
        forget(ledger, id);
        if (!answer.byNameAlone().isEmpty()) {
            ledger.batch().put(Tables.NAME_MATCHES, id, answer.byNameAlone());
        }
        if (!answer.caveats().isEmpty()) {
            ledger.batch().put(Tables.SHEET_CAVEATS, id, String.join("\n", answer.caveats()));
        }
        LiveSheets.setProblem(ledger, id, answer.problem());
        return true;
    }

    /** Marks all slow sheets as outdated. Use it when something outside the files changes, such as the class path. */
    public static void putAllBehind(Ledger ledger, ProjectSnapshot project) {
        // Notifies the other views that show compiler results too.
        ledger.modified(project.root().id().value());
        SheetOrder.ofLiveSheets(project).forEach((id, sheet) -> {
            if (Query.parse(sheet.constraint().query(), project.experts()).isSlowOn(project)) {
                putBehind(ledger, id);
            }
        });
    }

    static void putBehind(Ledger ledger, long id) {
        ledger.batch()
                .put(
                        Tables.SHEETS_BEHIND,
                        id,
                        ledger.batch().get(Tables.SHEETS_BEHIND, id).orElse(ledger.now()) + 1);
        ledger.modified(id);
    }

    static void forget(Ledger ledger, long id) {
        for (Table<Long, ?> table : List.of(Tables.SHEETS_BEHIND, Tables.NAME_MATCHES, Tables.SHEET_CAVEATS)) {
            if (ledger.batch().contains(table, id)) {
                ledger.batch().remove(table, id);
                ledger.modified(id);
            }
        }
    }

    private static Search searchOf(StoredSheet sheet, ProjectSnapshot project) {
        return Query.parse(sheet.constraint().query(), project.experts()).on(project);
    }
}
