package sheets.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import sheets.core.compare.Comparer;
import sheets.core.expert.Sentinel;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.program.FileImage;
import sheets.core.program.Ledger;
import sheets.core.sentinel.Sentinels;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Homes;
import sheets.core.store.Mentions;
import sheets.core.store.Nodes;
import sheets.core.store.Pair;
import sheets.core.store.Scopes;
import sheets.core.store.SentinelFacts;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.StoreException;
import sheets.db.StoreView;
import sheets.db.Table;

/** Validates a store. It reads every row, and splits every file again. */
public final class Check {
    private final Batch scratch;
    private final StoreView view;
    private final ProjectSnapshot project;
    private final List<String> problems = new ArrayList<>();

    private Check(Batch scratch, Comparer comparer) {
        this.scratch = scratch;
        view = scratch.base();
        project = ProjectSnapshot.over(view, comparer);
    }

    /** Returns a line for each problem. The batch must be discarded afterwards. */
    public static List<String> run(Batch scratch, Comparer comparer) {
        Check check = new Check(scratch, comparer);
        check.problems.addAll(Tables.schema().validate(check.view));
        if (check.problems.isEmpty()) {
            try {
                check.files();
                check.mentions();
                check.editions();
                check.liveSheets();
                comparer.experts().watchers().forEach(check::sentinel);
            } catch (StoreException | Refusal unreadable) {
                check.problems.add(String.valueOf(unreadable.getMessage()));
            }
        }
        return check.problems;
    }

    private void files() {
        long fragments = 0;
        long scopes = 0;
        long files = 0;
        for (Table.Row<String, FileRow> row : view.scan(Tables.FILES)) {
            FileOutline file = view.get(Tables.OUTLINES, row.value().id())
                    .orElseThrow(() -> StoreException.damaged(row.key() + " has no outline"));
            file(file);
            fragments += Nodes.fragmentsAmong(file.nodes());
            scopes += Scopes.in(file).size();
            files++;
        }
        expect(fragments == project.fragmentCount(), "The count of fragments is wrong.");
        expect(scopes == count(Tables.SCOPES), "The table of scopes has rows for no file.");
        expect(
                files == count(Tables.OUTLINES) && files == count(Tables.CONTENTS),
                "There are rows of files that are gone.");
    }

    private void file(FileOutline file) {
        String path = file.path();
        FileImage fresh =
                FileImage.of(path, file.readText(view), project.experts().forPath(path));
        expect(fresh.nodes().equals(file.nodes()), path + ": its fragments are not those that a fresh split gives.");
        fresh.indexRows()
                .forEach((index, row) -> expect(
                        Arrays.equals(
                                row,
                                view.get(Tables.index(index), file.fileId()).orElse(null)),
                        path + ": the index " + index + " differs from a rebuild."));
        for (int node = 0; node < file.nodes().size(); node++) {
            long id = file.id(node);
            boolean settled = Homes.of(view, id).equals(Optional.of(file.fileId()))
                    && file.indexOf(id) == node
                    && !view.contains(Tables.DEPARTED, id);
            if (!settled) {
                problems.add(path + ": the id of " + file.nodes().get(node).address() + " does not lead back to it.");
            }
        }
        expect(
                Scopes.in(file).stream()
                        .allMatch(scope -> Scopes.filesWith(view, scope).contains(file.fileId())),
                path + ": it is missing from the table of scopes.");
    }

    private void mentions() {
        Set<Long> holders = new HashSet<>();
        view.scan(Tables.SHEET.table()).forEach(sheet -> holders.add(sheet.key()));
        view.scan(Tables.ATTRIBUTES).forEach(attributes -> holders.add(attributes.key()));
        Map<Pair, Long> expected = new HashMap<>();
        for (long holder : holders) {
            Mentions.madeBy(view, holder).forEach((other, ways) -> {
                expected.put(new Pair(other, holder), ways);
                expect(
                        project.find(new FragmentId(other)).isPresent(),
                        nameOf(holder) + " refers to a fragment that is lost.");
            });
        }
        Map<Pair, Long> stored = new HashMap<>();
        view.scan(Tables.MENTIONS).forEach(row -> stored.put(row.key(), row.value()));
        expect(stored.equals(expected), "The table of who refers to what differs from a rebuild.");
    }

    private void editions() {
        Set<Pair> wanted = new LinkedHashSet<>();
        view.scan(Tables.EDITIONS).forEach(row -> wanted.add(row.key()));
        view.scan(Tables.DEPARTED)
                .forEach(row ->
                        wanted.add(new Pair(row.key(), row.value().edition().hash())));
        for (Table.Row<Long, StoredSheet> sheet : view.scan(Tables.SHEET.table())) {
            for (StoredEntry entry : Tables.ENTRIES.all(view, sheet.key())) {
                Stream.ofNullable(entry.edition())
                        .forEach(pinned -> wanted.add(new Pair(entry.fragment(), pinned.hash())));
            }
        }
        for (Pair key : wanted) {
            Edition edition = new Edition(key.second());
            if (!project.textOf(new FragmentId(key.first()), edition)
                    .map(Edition::of)
                    .equals(Optional.of(edition))) {
                problems.add(nameOf(key.first()) + ": the text of edition " + edition + " is lost.");
            }
        }
    }

    private void liveSheets() {
        for (Fragment sheet : project.sheets()) {
            SheetState state = project.stateOf(sheet.id()).orElseThrow();
            if (!state.problem().isEmpty()) {
                problems.add(nameOf(sheet.id().value()) + " is not up to date. " + state.problem());
            } else if (state.isLive() && !state.frozen() && !state.updating()) {
                expect(
                        Sentinels.isUpToDate(
                                new Ledger(scratch, 0), project, sheet.id().value()),
                        nameOf(sheet.id().value()) + " differs from its query run afresh.");
            }
        }
    }

    private void sentinel(Sentinel sentinel) {
        Table<String, String> table = SentinelFacts.tableOf(sentinel.name());
        scratch.clear(table);
        try {
            sentinel.rebuild(project, new SentinelFacts(scratch, sentinel.name()));
            expect(
                    rowsOf(view, table).equals(rowsOf(scratch, table)),
                    "The sentinel " + sentinel.name() + " differs from a rebuild.");
        } catch (RuntimeException crash) {
            problems.add("The sentinel " + sentinel.name() + " cannot be rebuilt (" + crash + ").");
        }
    }

    private static <K, V> List<Table.Row<K, V>> rowsOf(StoreView side, Table<K, V> table) {
        List<Table.Row<K, V>> rows = new ArrayList<>();
        side.scan(table).forEach(rows::add);
        return rows;
    }

    private long count(Table<?, ?> table) {
        return StreamSupport.stream(view.scan(table).spliterator(), false).count();
    }

    private String nameOf(long id) {
        return project.find(new FragmentId(id))
                .map(it -> it.kind().is(Kind.SHEET) ? "The sheet \"" + it.name() + '"' : it.address())
                .orElse("@" + new FragmentId(id));
    }

    private void expect(boolean holds, String otherwise) {
        if (!holds) {
            problems.add(otherwise);
        }
    }
}
