package sheets.core.store;

import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.db.Codec;

/** One entry of a sheet. */
public record StoredEntry(long fragment, boolean owned, View view) {

    static final Codec<StoredEntry> CODEC = Codec.of(
            (out, entry) -> out.number(entry.fragment).flag(entry.owned).string(entry.view.name()),
            in -> new StoredEntry(in.number(), in.flag(), View.valueOf(in.string())));

    public Entry toEntry() {
        return new Entry(new FragmentId(fragment), owned, view);
    }
}
