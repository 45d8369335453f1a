package sheets.db;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Names the state that a {@link StoreView} showed. It pins nothing, so it may be kept after the view is closed. */
public final class StoreVersionToken {
    private final ChangedTableKeysLog log;
    private final long serial;
    private final List<byte[]> uncommitted;

    StoreVersionToken(ChangedTableKeysLog log, long serial, List<byte[]> uncommitted) {
        this.log = log;
        this.serial = serial;
        this.uncommitted = uncommitted;
    }

    StoreVersionToken with(Set<byte[]> written) {
        List<byte[]> keys = new ArrayList<>(uncommitted);
        keys.addAll(log.tracked(written));
        return new StoreVersionToken(log, serial, keys);
    }

    /**
     * The keys whose rows may differ between this state and another, older or newer. Empty if that is not known: the
     * table is not {@linkplain ObjectStore#trackChanges tracked}, the store is another, or too much has changed.
     */
    public <K> Optional<Set<K>> keysChangedSince(StoreVersionToken other, StoreTable<K, ?> table) {
        if (!log.equals(other.log)) {
            return Optional.empty();
        }
        return log.between(table, serial, other.serial).map(committed -> {
            List<byte[]> keys = new ArrayList<>(committed);
            keys.addAll(uncommitted);
            keys.addAll(other.uncommitted);
            return keys.stream().map(table::decodeKey).collect(Collectors.toUnmodifiableSet());
        });
    }
}
