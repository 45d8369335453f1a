package sheets.core.storage.tables;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import sheets.core.model.AttributeValue;
import sheets.core.model.FragmentId;
import sheets.db.RowCodec;
import sheets.db.StoreView;

/** The attributes that the user has set on one fragment, in order of key. */
public record StoredAttributes(SortedMap<String, AttributeValue> values) {
    public static final StoredAttributes NONE = new StoredAttributes(Collections.emptySortedMap());

    static final RowCodec<AttributeValue> VALUE_CODEC = RowCodec.of(
            (out, value) -> out.string(value.text()).list(value.fragments(), (sink, id) -> sink.number(id.value())),
            in -> new AttributeValue(in.string(), in.list(source -> new FragmentId(source.number()))));

    static final RowCodec<StoredAttributes> CODEC = RowCodec.of(
            (out, all) -> out.map(all.values, VALUE_CODEC::write),
            in -> new StoredAttributes(in.map(VALUE_CODEC::read)));

    public static StoredAttributes of(StoreView view, long fragment) {
        return view.get(ProjectTables.ATTRIBUTES, fragment).orElse(NONE);
    }

    public AttributeValue get(String key) {
        return values.getOrDefault(key, AttributeValue.NONE);
    }

    public StoredAttributes with(String key, AttributeValue value) {
        SortedMap<String, AttributeValue> changed = new TreeMap<>(values);
        changed.compute(key, (same, old) -> value.isSet() ? value : null);
        return new StoredAttributes(changed);
    }

    /** The ids in all of its lists. */
    public Set<Long> fragments() {
        Set<Long> ids = new LinkedHashSet<>();
        values.values().forEach(value -> value.fragments().forEach(id -> ids.add(id.value())));
        return ids;
    }
}
