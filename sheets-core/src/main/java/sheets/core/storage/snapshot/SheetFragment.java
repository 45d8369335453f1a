package sheets.core.storage.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.model.SheetState;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.db.ObjectHandle;
import sheets.db.StoreView;

/** One of the user's sheets, or the root. */
final class SheetFragment extends NonFileFragment {
    private final StoredSheet sheet;

    SheetFragment(ProjectSnapshot snapshot, ObjectHandle<StoredSheet> handle) {
        super(snapshot, handle.id());
        sheet = handle.in(snapshot.view());
    }

    @Override
    boolean isInProgram() {
        return sheet.kept();
    }

    @Override
    public Kind kind() {
        return Kind.SHEET;
    }

    @Override
    public List<String> names() {
        return List.of(sheet.title());
    }

    @Override
    public String text() {
        return sheet.title();
    }

    @Override
    public Optional<Fragment> owner() {
        return isRoot() || !sheet.kept() ? Optional.empty() : Optional.of(snapshot.root());
    }

    @Override
    public FragmentList contents() {
        FragmentList stored = new FragmentList() {
            @Override
            public int size() {
                return ProjectTables.ENTRIES.size(snapshot.view(), id().value());
            }

            @Override
            public List<Entry> range(int from, int to) {
                return ProjectTables.ENTRIES.range(snapshot.view(), id().value(), from, to).stream()
                        .map(StoredSheetEntry::toEntry)
                        .toList();
            }
        };
        if (!isRoot()) {
            return stored;
        }
        List<Entry> entries = new ArrayList<>(stored.all());
        entries.addAll(FolderFragment.entriesUnder(snapshot.view(), ""));
        return FragmentList.of(entries);
    }

    private boolean isRoot() {
        return snapshot.rootHandle().id() == id().value();
    }

    static SheetState stateOf(StoreView view, long id, StoredSheet sheet) {
        StoredSheet.Constraint rule = sheet.constraint();
        boolean live = sheet.isLive();
        List<Long> byName = live ? view.get(ProjectTables.NAME_MATCHES, id).orElse(List.of()) : List.of();
        return new SheetState(
                rule.query(),
                sheet.frozen(),
                rule.handOrdered(),
                rule.excluded().stream().map(FragmentId::new).toList(),
                live ? view.get(ProjectTables.SHEET_PROBLEMS, id).orElse("") : "",
                live && view.contains(ProjectTables.SHEETS_BEHIND, id),
                byName.stream().map(FragmentId::new).toList());
    }
}
