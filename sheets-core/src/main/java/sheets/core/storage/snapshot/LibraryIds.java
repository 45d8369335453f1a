package sheets.core.storage.snapshot;

import sheets.core.model.Edition;
import sheets.core.model.FragmentId;

/**
 * Computes the ids of libraries' fragments from their addresses. So reading a library writes nothing, and an id outlasts
 * a restart and an upgrade. The high bits come from the file's path, which lets an id lead back to its file.
 */
public final class LibraryIds {
    private static final int FILE_BITS = 22;
    private static final int ADDRESS_BITS = 38;

    private LibraryIds() {}

    public static FragmentId of(String path, String address) {
        long own = Edition.of(path + '\n' + address).hash() >>> (Long.SIZE - ADDRESS_BITS);
        return new FragmentId(FragmentId.FIRST_OF_LIBRARIES | fileBitsOf(path) << ADDRESS_BITS | own);
    }

    /** True for the fragment's own file, and for about one other file in four million. */
    static boolean mayBeIn(FragmentId id, String path) {
        return (id.value() - FragmentId.FIRST_OF_LIBRARIES) >>> ADDRESS_BITS == fileBitsOf(path);
    }

    private static long fileBitsOf(String path) {
        return path.hashCode() & ((1L << FILE_BITS) - 1);
    }
}
