package sheets.core.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.Handle;

/** One of the user's sheets, or the root. */
final class SheetFragment extends UnfiledFragment {
    private final StoredSheet sheet;

    SheetFragment(ProjectSnapshot snapshot, Handle<StoredSheet> handle) {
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
                return Tables.ENTRIES.size(snapshot.view(), id().value());
            }

            @Override
            public List<Entry> range(int from, int to) {
                return Tables.ENTRIES.range(snapshot.view(), id().value(), from, to).stream()
                        .map(StoredEntry::toEntry)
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
}
