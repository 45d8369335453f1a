package sheets.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitFaultTest {
    private static final StoreTable<String, String> WORDS = new StoreTable<>("words", RowCodec.TEXT, RowCodec.TEXT);
    private static final Map<String, String> OLD = Map.of("area", "w * h", "unit", "cm");
    private static final Map<String, String> NEW = Map.of("area", "w * h / 2", "unit", "mm".repeat(50_000));

    @TempDir
    Path folder;

    @Test
    void aCommitIsAllOrNothingAndDurableOnceItReturns() throws IOException {
        int survived = 0;
        for (boolean failed = true; failed; survived++) {
            var disk = new FaultyChannel.Disk();
            try (var store = ObjectStore.open(folder.resolve(survived + ".mv.db"), 1, disk::wrap)) {
                write(store, OLD);
                disk.operationsLeft = survived;
                try {
                    write(store, NEW);
                } catch (StoreException failure) {
                    assertThat(failure).hasMessageContaining("No space left on device");
                }
                failed = disk.failed;
                Path afterPowerCut = Files.write(folder.resolve("cut" + survived), disk.synced);
                try (var rebooted = ObjectStore.open(afterPowerCut, 1)) {
                    assertThat(read(rebooted)).isEqualTo(failed ? OLD : NEW);
                }
            }
        }
        assertThat(survived).as("the commit must both write and sync").isGreaterThan(2);
    }

    @Test
    void theStoreWorksAgainOnceTheDiskDoes() {
        var disk = new FaultyChannel.Disk();
        try (var store = ObjectStore.open(folder.resolve("s.mv.db"), 1, disk::wrap)) {
            write(store, OLD);
            disk.operationsLeft = 0;
            assertThatThrownBy(() -> write(store, NEW)).isInstanceOf(StoreException.class);
            disk.operationsLeft = Integer.MAX_VALUE;
            assertThat(read(store)).isEqualTo(OLD);
            write(store, NEW);
            assertThat(read(store)).isEqualTo(NEW);
        }
    }

    private static void write(ObjectStore store, Map<String, String> rows) {
        try (WriteBatch batch = store.begin()) {
            rows.forEach((key, value) -> batch.put(WORDS, key, value));
            batch.commit();
        }
    }

    private static Map<String, String> read(ObjectStore store) {
        Map<String, String> rows = new HashMap<>();
        try (StoreSnapshot snapshot = store.snapshot()) {
            snapshot.scan(WORDS).forEach(row -> rows.put(row.key(), row.value()));
        }
        return rows;
    }

    @Test
    void noMixOfKillsAndClosingsLosesACommit() throws IOException {
        var random = new Random(1);
        Path file = folder.resolve("s.mv.db");
        int acknowledged = 0;
        for (int round = 0; round < 120; round++) {
            byte[] whenKilled;
            try (var store = ObjectStore.open(file, 1)) {
                assertThat(read(store).getOrDefault("count", "0")).isEqualTo(String.valueOf(acknowledged));
                for (int commits = random.nextInt(3); commits > 0; commits--) {
                    Map<String, String> rows = new HashMap<>(Map.of("count", String.valueOf(++acknowledged)));
                    random.ints(random.nextBoolean() ? 0 : 12, 0, 30)
                            .forEach(key -> rows.put("k" + key, "x".repeat(2_000)));
                    write(store, rows);
                }
                whenKilled = Files.readAllBytes(file);
            }
            if (random.nextBoolean()) {
                Files.write(file, whenKilled);
            }
        }
    }
}
