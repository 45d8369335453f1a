package sheets.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectStoreTest {
    private static final StoredObjectType<String> NOTE = new StoredObjectType<>("note", RowCodec.TEXT);
    private static final StoreTable<Long, Long> NUMBERS = new StoreTable<>("numbers", RowCodec.LONG, RowCodec.LONG);
    private static final PersistentListTable<Long> LISTS = new PersistentListTable<>("lists", RowCodec.LONG);
    private static final StoreSchema SCHEMA = new StoreSchema(List.of(NUMBERS), List.of(NOTE), List.of(LISTS));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain", "back\\slash", "~", "nio:x", "my cödé;USER=x #1"})
    void aRootSurvivesARestartInAnyFolder(String name) throws IOException {
        Path file = Files.createDirectory(folder.resolve(name)).resolve("s.mv.db");
        try (var store = ObjectStore.open(file, 1)) {
            change(store, batch -> batch.setRoot("first", batch.create(NOTE, "hello")));
        }
        assertThat(file).isNotEmptyFile();
        try (var store = ObjectStore.open(file, 1);
                var snapshot = store.snapshot()) {
            assertThat(snapshot.root("first", NOTE).orElseThrow().in(snapshot)).isEqualTo("hello");
            assertThat(snapshot.root("second", NOTE)).isEmpty();
        }
    }

    @Test
    void oneHandleServesEveryVersion() {
        try (var store = open()) {
            change(store, batch -> batch.create(NOTE, "old"));
            try (var before = store.snapshot()) {
                ObjectHandle<String> handle = before.lookup(NOTE, 1).orElseThrow();
                assertThat(handle.in(before)).isSameAs(handle.in(before));
                change(store, batch -> batch.create(NOTE, handle.id(), "new"));
                try (var after = store.snapshot()) {
                    assertThat(after.lookup(NOTE, 1)).containsSame(handle);
                    assertThat(List.of(handle.in(before), handle.in(after))).containsExactly("old", "new");
                }
            }
        }
    }

    @Test
    void aHandleThatNobodyHoldsIsLetGo() {
        try (var store = open()) {
            change(store, batch -> batch.create(NOTE, "x"));
            try (var snapshot = store.snapshot()) {
                var handle = new WeakReference<>(snapshot.lookup(NOTE, 1).orElseThrow());
                for (int i = 0; i < 20 && handle.get() != null; i++) {
                    System.gc();
                }
                assertThat(handle.get()).isNull();
                assertThat(snapshot.lookup(NOTE, 1).orElseThrow().in(snapshot)).isEqualTo("x");
            }
        }
    }

    @Test
    void anAbandonedOrRevertedBatchLeavesNothing() {
        try (var store = open()) {
            change(store, batch -> batch.put(NUMBERS, 1L, 10L));
            try (WriteBatch batch = store.begin()) {
                batch.put(NUMBERS, 2L, 20L);
            }
            try (WriteBatch batch = store.begin()) {
                batch.put(NUMBERS, 1L, 11L);
                batch.create(NOTE, "x");
                batch.commit();
                batch.revert();
            }
        }
        try (var store = open();
                var snapshot = store.snapshot()) {
            assertThat(snapshot.scan(NUMBERS)).containsExactly(new StoreTable.Row<>(1L, 10L));
            assertThat(snapshot.lookup(NOTE, 1)).isEmpty();
            assertThat(snapshot.nextId()).isEqualTo(2);
        }
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
        Path file = folder.resolve("s.mv.db");
        ObjectStore.open(file, 7).close();
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> ObjectStore.open(file, 6))
                .hasMessageContainingAll("format 7", "up to 6", "Upgrade Sheets")
                .hasFieldOrPropertyWithValue("fault", StoreException.Fault.TOO_NEW);
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void noiseIsCalledDamage() throws IOException {
        byte[] noise = new byte[50_000];
        new Random(1).nextBytes(noise);
        Files.write(folder.resolve("s.mv.db"), noise);
        assertThatThrownBy(this::open).hasFieldOrPropertyWithValue("fault", StoreException.Fault.DAMAGED);
    }

    @Test
    void validationNamesWhatIsWrong() {
        try (var store = open()) {
            change(store, batch -> {
                batch.setRoot("first", batch.create(NOTE, "x"));
                LISTS.replace(batch, 1, 0, 0, List.of(5L));
            });
            assertThat(problems(store)).isEmpty();
            change(store, batch -> {
                batch.free(batch.lookup(NOTE, 1).orElseThrow());
                batch.remove(new StoreTable<>("lists.chunks", RowCodec.LONG, RowCodec.BYTES), 0L);
            });
            assertThat(problems(store))
                    .containsExactly("the root first names no object", "lists: list 1 has lost some of its elements");
            change(store, batch -> batch.put(new StoreTable<>("numbers", RowCodec.LONG, RowCodec.TEXT), 1L, "short"));
            assertThat(problems(store)).containsExactly("numbers: a row cannot be read");
        }
    }

    @Test
    void usageCountsByTable() {
        try (var store = open()) {
            change(store, batch -> List.of(1L, 2L).forEach(key -> batch.put(NUMBERS, key, key)));
            try (var snapshot = store.snapshot()) {
                assertThat(snapshot.usage().get("numbers")).isEqualTo(new StoreSnapshot.Usage(2, 2 * (8 + 8 + 8)));
            }
        }
    }

    @Test
    void tablesAndListsAgreeWithTheirModelsInMemory() {
        long seed = Long.getLong("sheets.seed", 1L);
        var random = new Random(seed);
        var table = new TreeMap<Long, Long>();
        var list = new ArrayList<Long>();
        try (var store = open()) {
            for (int round = 0; round < 40; round++) {
                change(store, batch -> {
                    for (int step = 0; step < 20; step++) {
                        stepTable(random, batch, table);
                        stepList(random, batch, list);
                    }
                });
                assertThat(problems(store))
                        .as("replay with -Dsheets.seed=%d", seed)
                        .isEmpty();
            }
        }
    }

    private static void stepTable(Random random, WriteBatch batch, TreeMap<Long, Long> model) {
        long key = random.nextInt(300);
        if (random.nextInt(3) == 0) {
            batch.remove(NUMBERS, key);
            model.remove(key);
        } else {
            model.put(key, random.nextLong());
            batch.put(NUMBERS, key, model.get(key));
        }
        long probe = random.nextInt(300);
        assertThat(batch.floor(NUMBERS, probe).map(StoreTable.Row::key).orElse(null))
                .isEqualTo(model.floorKey(probe));
        assertThat(batch.scan(NUMBERS, probe, probe + 40))
                .extracting(StoreTable.Row::value)
                .containsExactlyElementsOf(model.subMap(probe, probe + 41).values());
    }

    private static void stepList(Random random, WriteBatch batch, List<Long> model) {
        int from = random.nextInt(model.size() + 1);
        int to = Math.min(model.size(), from + random.nextInt(random.nextBoolean() ? 3 : 600));
        List<Long> added = random.longs(random.nextInt(random.nextBoolean() ? 3 : 600))
                .boxed()
                .toList();
        LISTS.replace(batch, 7, from, to, added);
        model.subList(from, to).clear();
        model.addAll(from, added);
        assertThat(LISTS.all(batch, 7)).isEqualTo(model);
        assertThat(LISTS.range(batch, 7, from / 2, from)).isEqualTo(model.subList(from / 2, from));
    }

    private ObjectStore open() {
        return ObjectStore.open(folder.resolve("s.mv.db"), 1);
    }

    private static List<String> problems(ObjectStore store) {
        try (var snapshot = store.snapshot()) {
            return SCHEMA.validate(snapshot);
        }
    }

    private static void change(ObjectStore store, Consumer<WriteBatch> change) {
        try (WriteBatch batch = store.begin()) {
            change.accept(batch);
            batch.commit();
        }
    }
}
