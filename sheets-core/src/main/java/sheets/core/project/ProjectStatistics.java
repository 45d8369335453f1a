package sheets.core.project;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.db.StoreSnapshot;

/**
 * What a project holds, and the space that its store takes.
 *
 * @param fragmentsByKind counts only the fragments in files
 * @param spaceByTable excludes H2's own overhead
 */
public record ProjectStatistics(
        int files,
        int sheets,
        SortedMap<String, Long> fragmentsByKind,
        SortedMap<String, TableSize> spaceByTable,
        long storeBytes) {

    public record TableSize(long rows, long bytes) {}

    static ProjectStatistics of(Snapshot snapshot, Map<String, StoreSnapshot.Usage> usage, long storeBytes) {
        SortedMap<String, Long> kinds = new TreeMap<>();
        List<FragmentId> files = snapshot.files();
        for (FragmentId file : files) {
            snapshot.fragmentsOf(file)
                    .forEach(fragment -> kinds.merge(fragment.kind().name(), 1L, Long::sum));
        }
        kinds.remove(Kind.FILE.name());
        SortedMap<String, TableSize> space = new TreeMap<>();
        usage.forEach((table, used) -> space.put(table, new TableSize(used.rows(), used.bytes())));
        return new ProjectStatistics(files.size(), snapshot.sheets().size(), kinds, space, storeBytes);
    }

    public long fragments() {
        return fragmentsByKind.values().stream().mapToLong(Long::longValue).sum();
    }
}
