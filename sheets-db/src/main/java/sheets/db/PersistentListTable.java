package sheets.db;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Declares a family of persistent lists, one for each id. A list is cut into chunks, so that reading or changing a
 * range costs that range and a short directory, however long the list is. A list that was never written is empty.
 */
public final class PersistentListTable<T> {
    private static final int CHUNK_LIMIT = 256;

    private final StoreTable<Long, List<Chunk>> directories;
    private final StoreTable<Long, List<T>> chunks;

    private record Chunk(long id, int size) {
        static final RowCodec<Chunk> CODEC =
                RowCodec.of((out, it) -> out.number(it.id).number(it.size), in -> new Chunk(in.number(), in.integer()));
    }

    public PersistentListTable(String name, RowCodec<T> elements) {
        directories = new StoreTable<>(name, RowCodec.LONG, RowCodec.listOf(Chunk.CODEC));
        chunks = new StoreTable<>(name + ".chunks", RowCodec.LONG, RowCodec.listOf(elements));
    }

    public int size(StoreView view, long list) {
        int size = 0;
        for (Chunk chunk : directory(view, list)) {
            size += chunk.size();
        }
        return size;
    }

    public List<T> all(StoreView view, long list) {
        return range(view, list, 0, size(view, list));
    }

    /** The elements from {@code from}, up to but without {@code to}. */
    public List<T> range(StoreView view, long list, int from, int to) {
        Objects.checkFromToIndex(from, to, size(view, list));
        List<T> found = new ArrayList<>(to - from);
        int start = 0;
        for (Chunk chunk : directory(view, list)) {
            if (start < to && start + chunk.size() > from) {
                found.addAll(read(view, chunk).subList(Math.max(0, from - start), Math.min(chunk.size(), to - start)));
            }
            start += chunk.size();
        }
        return found;
    }

    /** Replaces a range with other elements. Use it to insert and remove as well. */
    public void replace(WriteBatch batch, long list, int from, int to, List<T> elements) {
        Objects.checkFromToIndex(from, to, size(batch, list));
        List<Chunk> before = new ArrayList<>();
        List<Chunk> after = new ArrayList<>();
        List<T> touched = new ArrayList<>();
        int start = 0;
        int touchedStart = 0;
        for (Chunk chunk : directory(batch, list)) {
            // Chunks that merely border the range are rewritten too, so that small ones do not pile up.
            if (start + chunk.size() < from) {
                before.add(chunk);
                touchedStart = start + chunk.size();
            } else if (start > to) {
                after.add(chunk);
            } else {
                touched.addAll(read(batch, chunk));
                batch.remove(chunks, chunk.id());
            }
            start += chunk.size();
        }
        touched.subList(from - touchedStart, to - touchedStart).clear();
        touched.addAll(from - touchedStart, elements);
        before.addAll(write(batch, touched));
        before.addAll(after);
        batch.putOrRemove(directories, list, before.isEmpty() ? null : before);
    }

    List<StoreTable<?, ?>> tables() {
        return List.of(directories, chunks);
    }

    /** Every chunk must be in one list, and as long as that list says. */
    void validate(StoreView view, List<String> problems) {
        Map<Long, Integer> sizes = new HashMap<>();
        view.scan(chunks).forEach(row -> sizes.put(row.key(), row.value().size()));
        for (StoreTable.Row<Long, List<Chunk>> row : view.scan(directories)) {
            for (Chunk chunk : row.value()) {
                if (!Objects.equals(sizes.remove(chunk.id()), chunk.size())) {
                    problems.add(directories.name() + ": list " + row.key() + " has lost some of its elements");
                }
            }
        }
        sizes.keySet().forEach(id -> problems.add(chunks.name() + ": chunk " + id + " is in no list"));
    }

    /** Chunks have their own id counter, so that the way a list was edited does not affect the ids of objects. */
    private List<Chunk> write(WriteBatch batch, List<T> elements) {
        List<Chunk> written = new ArrayList<>();
        int count = (elements.size() + CHUNK_LIMIT - 1) / CHUNK_LIMIT;
        long id = batch.get(StoreView.META, chunks.name()).orElse(0L);
        batch.put(StoreView.META, chunks.name(), id + count);
        for (long i = 0; i < count; i++) {
            List<T> part =
                    elements.subList((int) (i * elements.size() / count), (int) ((i + 1) * elements.size() / count));
            batch.put(chunks, id + i, part);
            written.add(new Chunk(id + i, part.size()));
        }
        return written;
    }

    private List<Chunk> directory(StoreView view, long list) {
        return view.get(directories, list).orElse(List.of());
    }

    private List<T> read(StoreView view, Chunk chunk) {
        return view.get(chunks, chunk.id()).orElseThrow(() -> StoreException.damaged("a list has lost a chunk"));
    }
}
