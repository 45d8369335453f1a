package sheets.java.testing.history;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Numbers values in the order in which they first come, so that a set of them can be a {@link BitSet}. */
final class IndexedTable<T> {
    private final List<T> values = new ArrayList<>();
    private final Map<T, Integer> indexes = new HashMap<>();

    int indexOf(T value) {
        Integer known = indexes.putIfAbsent(value, values.size());
        if (known == null) {
            values.add(value);
        }
        return known == null ? values.size() - 1 : known;
    }

    T get(int index) {
        return values.get(index);
    }

    List<T> values() {
        return values;
    }

    BitSet matching(Predicate<T> test) {
        var found = new BitSet();
        IntStream.range(0, values.size())
                .filter(index -> test.test(values.get(index)))
                .forEach(found::set);
        return found;
    }
}
