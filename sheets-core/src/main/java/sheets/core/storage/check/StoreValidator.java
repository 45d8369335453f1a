package sheets.core.storage.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheets.core.editing.sentinel.SentinelRunner;
import sheets.core.expert.Sentinel;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.query.Query;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.FragmentFileIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.SentinelTableStorage;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.StoreException;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/** Validates a store. It reads every row, and splits every file again. */
public final class StoreValidator {
    private final WriteBatch scratch;
    private final StoreView view;
    private final ProjectSnapshot project;
    private final List<String> problems = new ArrayList<>();

    private StoreValidator(WriteBatch scratch, WorkingTreeCommitComparer comparer) {
        this.scratch = scratch;
        view = scratch.base();
        project = ProjectSnapshot.over(view, comparer);
    }

    /** Returns a line for each problem. The batch must be discarded afterwards. */
    public static List<String> run(WriteBatch scratch, WorkingTreeCommitComparer comparer) {
        var check = new StoreValidator(scratch, comparer);
        check.problems.addAll(ProjectTables.schema().validate(check.view));
        if (check.problems.isEmpty()) {
            try {
                check.files();
                check.mentions();
                check.editions();
                check.liveSheets();
                comparer.experts().sentinels().forEach(check::sentinel);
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
        for (StoreTable.Row<String, StoredFileMetadata> row : view.scan(ProjectTables.FILES)) {
            FileOutline file = view.get(ProjectTables.OUTLINES, row.value().id())
                    .orElseThrow(() -> StoreException.damaged(row.key() + " has no outline"));
            file(file);
            fragments += FileOutlineBuilder.fragmentsAmong(file.nodes());
            scopes += TypeNameToFileIndex.in(file).size();
            files++;
        }
        expect(fragments == project.fragmentCount(), "The count of fragments is wrong.");
        expect(scopes == view.keys(ProjectTables.SCOPES).size(), "The table of scopes has rows for no file.");
        expect(
                files == view.keys(ProjectTables.OUTLINES).size()
                        && files == view.keys(ProjectTables.CONTENTS).size(),
                "There are rows of files that are gone.");
    }

    private void file(FileOutline file) {
        String path = file.path();
        var fresh =
                FileReadyToStore.of(path, file.readText(view), project.experts().forPath(path));
        expect(fresh.nodes().equals(file.nodes()), path + ": its fragments are not those that a fresh split gives.");
        fresh.indexRows().forEach((index, row) -> {
            byte[] stored = view.get(ProjectTables.index(index), file.fileId()).orElse(null);
            expect(Arrays.equals(row, stored), path + ": the index " + index + " differs from a rebuild.");
        });
        for (int node = 0; node < file.nodes().size(); node++) {
            long id = file.id(node);
            boolean settled = FragmentFileIndex.of(view, id).equals(Optional.of(file.fileId()))
                    && file.indexOf(id) == node
                    && !view.contains(ProjectTables.DEPARTED, id);
            if (!settled) {
                problems.add(path + ": the id of " + file.nodes().get(node).address() + " does not lead back to it.");
            }
        }
        Predicate<String> isListed =
                scope -> TypeNameToFileIndex.filesWith(view, scope).contains(file.fileId());
        expect(
                TypeNameToFileIndex.in(file).stream().allMatch(isListed),
                path + ": it is missing from the table of scopes.");
    }

    private void mentions() {
        Set<Long> holders = new HashSet<>(view.keys(ProjectTables.SHEET.table()));
        holders.addAll(view.keys(ProjectTables.ATTRIBUTES));
        Map<LongPair, Long> expected = new HashMap<>();
        for (long holder : holders) {
            BackReferenceIndex.referencesFrom(view, holder).forEach((other, ways) -> {
                expected.put(new LongPair(other, holder), ways);
                var id = new FragmentId(other);
                boolean exists = id.isOfLibrary()
                        ? view.contains(ProjectTables.LIBRARY_ADDRESSES, other)
                        : project.find(id).isPresent();
                expect(exists, nameOf(holder) + " refers to a fragment that is lost.");
            });
        }
        Map<LongPair, Long> stored = new HashMap<>();
        view.scan(ProjectTables.MENTIONS).forEach(row -> stored.put(row.key(), row.value()));
        expect(stored.equals(expected), "The table of who refers to what differs from a rebuild.");
    }

    private void editions() {
        Set<LongPair> wanted = new LinkedHashSet<>(view.keys(ProjectTables.EDITIONS));
        view.scan(ProjectTables.DEPARTED)
                .forEach(row -> wanted.add(LongPair.of(row.key(), row.value().edition())));
        for (StoreTable.Row<Long, StoredSheet> sheet : view.scan(ProjectTables.SHEET.table())) {
            for (StoredSheetEntry entry : ProjectTables.ENTRIES.all(view, sheet.key())) {
                Stream.ofNullable(entry.edition()).forEach(pinned -> wanted.add(LongPair.of(entry.fragment(), pinned)));
            }
        }
        for (LongPair key : wanted) {
            var edition = new Edition(key.second());
            if (!project.hasIntactText(key.first(), edition)) {
                problems.add(nameOf(key.first()) + ": the text of edition " + edition + " is lost.");
            }
        }
    }

    private void liveSheets() {
        for (Fragment sheet : project.sheets()) {
            long id = sheet.id().value();
            SheetState state = project.stateOf(sheet.id()).orElseThrow();
            if (!state.problem().isEmpty()) {
                problems.add(nameOf(id) + " is not up to date. " + state.problem());
            } else if (state.isLive()
                    && !state.frozen()
                    && !state.updating()
                    // A library may change without any commit, so such a sheet can differ in a sound store.
                    && !Query.parse(state.query(), project.experts()).findsLibraryCodeIn(project)) {
                boolean upToDate = SentinelRunner.isUpToDate(new TransactionChangeLog(scratch, 0), project, id);
                expect(upToDate, nameOf(id) + " differs from its query run afresh.");
            }
        }
    }

    private void sentinel(Sentinel sentinel) {
        StoreTable<String, String> table = SentinelTableStorage.tableOf(sentinel.name());
        scratch.clear(table);
        try {
            sentinel.rebuild(project, new SentinelTableStorage(scratch, sentinel.name()));
            boolean same =
                    view.stream(table).toList().equals(scratch.stream(table).toList());
            expect(same, "The sentinel " + sentinel.name() + " differs from a rebuild.");
        } catch (RuntimeException crash) {
            problems.add("The sentinel " + sentinel.name() + " cannot be rebuilt (" + crash + ").");
        }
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
