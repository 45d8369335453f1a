package sheets.core.model;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Something that an expert keeps and that cannot be rebuilt from the files. Core stores it, undoes changes to it and
 * archives it, also while no installed expert knows its type.
 *
 * @param type lower-case words joined by hyphens
 * @param key tells it from the others of its type
 * @param fields named like a type; in order of name
 */
public record ExpertRecord(String type, String key, SortedMap<String, String> fields, String text) {

    public ExpertRecord {
        fields = Collections.unmodifiableSortedMap(new TreeMap<>(fields));
    }
}
