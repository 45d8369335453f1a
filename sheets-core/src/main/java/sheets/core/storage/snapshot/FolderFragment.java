package sheets.core.storage.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.db.ObjectHandle;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** A folder. It counts as in the program while there is a file somewhere below it. */
final class FolderFragment extends NonFileFragment {
    private final String path;

    FolderFragment(ProjectSnapshot snapshot, ObjectHandle<String> handle) {
        super(snapshot, handle.id());
        path = handle.in(snapshot.view());
    }

    static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** The folders and then the files that are directly under a prefix, each in the order of their names. */
    static List<Entry> entriesUnder(StoreView view, String prefix) {
        Set<String> folders = new TreeSet<>();
        List<Entry> files = new ArrayList<>();
        var rows = view.scanPrefix(ProjectTables.FILES, prefix).iterator();
        while (rows.hasNext()) {
            StoreTable.Row<String, StoredFileMetadata> row = rows.next();
            int slash = row.key().indexOf('/', prefix.length());
            if (slash >= 0) {
                String folder = row.key().substring(0, slash);
                folders.add(folder);
                // Skips the files below that folder. The character after the slash is '0'.
                rows = view.scanPrefix(ProjectTables.FILES, prefix, folder + '0')
                        .iterator();
            } else {
                files.add(new Entry(new FragmentId(row.value().id()), true, View.HEADER));
            }
        }
        List<Entry> entries = new ArrayList<>();
        for (String folder : folders) {
            view.get(ProjectTables.FOLDER_IDS, folder)
                    .ifPresent(id -> entries.add(new Entry(new FragmentId(id), true, View.HEADER)));
        }
        entries.addAll(files);
        return entries;
    }

    @Override
    boolean isInProgram() {
        return snapshot.hasFileBelow(path);
    }

    @Override
    public Kind kind() {
        return Kind.FOLDER;
    }

    @Override
    public List<String> names() {
        return List.of(text());
    }

    @Override
    public String address() {
        return path + "/";
    }

    @Override
    public String text() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    @Override
    public Optional<Fragment> owner() {
        return isInProgram() ? snapshot.folder(parentOf(path)) : Optional.empty();
    }

    @Override
    public FragmentList contents() {
        return FragmentList.of(entriesUnder(snapshot.view(), path + "/"));
    }
}
