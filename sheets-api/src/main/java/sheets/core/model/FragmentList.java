package sheets.core.model;

import java.util.List;

/** The contents of a sheet, folder, file or class. Read it by range: only what is asked for is loaded. */
public interface FragmentList {

    int size();

    /** The entries from {@code from}, inclusive, to {@code to}, exclusive. */
    List<Entry> range(int from, int to);

    default List<Entry> all() {
        return range(0, size());
    }

    default List<FragmentId> ids() {
        return all().stream().map(Entry::fragment).toList();
    }

    static FragmentList of(List<Entry> entries) {
        return new FragmentList() {
            @Override
            public int size() {
                return entries.size();
            }

            @Override
            public List<Entry> range(int from, int to) {
                return entries.subList(from, to);
            }
        };
    }
}
