package sheets.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreVersionTokenTest {
    private static final StoreTable<String, Long> FILES = new StoreTable<>("files", RowCodec.TEXT, RowCodec.LONG);
    private static final StoreTable<String, Long> OTHER = new StoreTable<>("files2", RowCodec.TEXT, RowCodec.LONG);

    private ObjectStore store;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = ObjectStore.open(folder.resolve("store"), 1);
        store.trackChanges(FILES);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void namesTheKeysWrittenBetweenTwoVersionsInEitherOrder() {
        StoreVersionToken first = commit(FILES, "a");
        commit(FILES, "b");
        commit(OTHER, "x");
        StoreVersionToken second = commit(FILES, "c");
        commit(FILES, "d");

        assertThat(second.keysChangedSince(first, FILES)).contains(Set.of("b", "c"));
        assertThat(first.keysChangedSince(second, FILES)).contains(Set.of("b", "c"));
        assertThat(first.keysChangedSince(first, FILES)).contains(Set.of());
        assertThat(second.keysChangedSince(first, OTHER)).isEmpty();
    }

    @Test
    void scratchBatchesStackBesideTheWriterAndCannotBeCommitted() {
        StoreVersionToken before = commit(FILES, "a");
        try (StoreSnapshot stored = store.snapshot();
                WriteBatch writer = store.begin()) {
            WriteBatch lower = stored.scratch();
            lower.put(FILES, "b", 1L);
            WriteBatch upper = lower.scratch();
            upper.put(FILES, "c", 1L);

            assertThat(upper.keys(FILES)).containsExactly("a", "b", "c");
            assertThat(writer.keys(FILES)).containsExactly("a");
            assertThat(upper.mark().keysChangedSince(before, FILES)).contains(Set.of("b", "c"));
            assertThatIllegalStateException().isThrownBy(upper::commit);
        }
    }

    @Test
    void countsTheWritesOfABatchThatWasDropped() {
        StoreVersionToken before = commit(FILES, "a");
        StoreVersionToken tried;
        try (WriteBatch batch = store.begin()) {
            batch.remove(FILES, "a");
            tried = batch.mark();
        }

        assertThat(tried.keysChangedSince(before, FILES)).contains(Set.of("a"));
        assertThat(commit(FILES, "b").keysChangedSince(tried, FILES)).contains(Set.of("a", "b"));
    }

    @Test
    void saysThatItDoesNotKnowOnceTheLogHasOverflowed() {
        StoreVersionToken before = commit(FILES, "a");
        try (WriteBatch batch = store.begin()) {
            for (int i = 0; i <= ChangedTableKeysLog.MOST_KEYS; i++) {
                batch.put(FILES, "many" + i, 1L);
            }
            batch.commit();
        }
        StoreVersionToken after = commit(FILES, "b");

        assertThat(after.keysChangedSince(before, FILES)).isEmpty();
        assertThat(commit(FILES, "c").keysChangedSince(after, FILES)).contains(Set.of("c"));
    }

    private StoreVersionToken commit(StoreTable<String, Long> table, String key) {
        try (WriteBatch batch = store.begin()) {
            batch.put(table, key, 1L);
            batch.commit();
        }
        try (StoreSnapshot stored = store.snapshot()) {
            return stored.mark();
        }
    }
}
