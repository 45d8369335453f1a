package sheets.core.model;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Data that an expert stores because it cannot be rebuilt from the files. Sheets stores it, undoes changes to it and
 * archives it, even while no installed expert knows its type.
 *
 * @param type lower-case words joined by hyphens
 * @param key unique among the records of this type
 * @param fields sorted by name; the names have the same form as {@code type}
 */
public record ExpertRecord(String type, String key, SortedMap<String, String> fields, String text) {

    public ExpertRecord {
        fields = Collections.unmodifiableSortedMap(new TreeMap<>(fields));
    }
}
