package sheets.core.git;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread-safe LRU cache whose values are held by soft references. */
public final class SoftLruCache<K, V> {
    private final int most;
    private final Map<K, SoftReference<V>> answers = new LinkedHashMap<>(16, 0.75f, true);

    public SoftLruCache(int most) {
        this.most = most;
    }

    public synchronized @Nullable V get(K key) {
        SoftReference<V> answer = answers.get(key);
        return answer == null ? null : answer.get();
    }

    public synchronized void put(K key, V answer) {
        answers.put(key, new SoftReference<>(answer));
        if (answers.size() > most) {
            answers.remove(answers.keySet().iterator().next());
        }
    }

    /** Computes a missing answer outside the lock, so two threads may both compute it. */
    public V get(K key, Supplier<V> compute) {
        V answer = get(key);
        if (answer == null) {
            answer = compute.get();
            put(key, answer);
        }
        return answer;
    }
}
