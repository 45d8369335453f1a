package sheets.core.model;

import java.util.Optional;
import java.util.SortedMap;

/** The sorted tables that a sentinel keeps. */
public interface Facts {

    Optional<String> get(String table, String key);

    /** The rows whose keys start with the prefix, in order. */
    SortedMap<String, String> startingWith(String table, String prefix);
}
