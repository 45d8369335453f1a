package sheets.service.names;

import java.util.Comparator;
import sheets.core.model.FragmentId;

/**
 * One name of a sheet, a file or a declaration.
 *
 * @param scope the class around it, or else its folder
 * @param position its place among the names of its file
 */
record IndexedName(
        FragmentId id, NameIndexWordEntry name, NameIndexWordEntry scope, String path, int position, int importance) {
    static final int OF_A_FILE = 20;
    static final int OF_A_CONTAINER = 45;
    static final int OF_A_SHEET = 50;

    static final Comparator<IndexedName> BY_PLACE =
            Comparator.comparing(IndexedName::path).thenComparingInt(IndexedName::position);

    boolean isFile() {
        return importance == OF_A_FILE;
    }
}
