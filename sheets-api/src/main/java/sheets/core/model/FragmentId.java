package sheets.core.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fragment's identity, which stays the same when its name, place or text changes. Ids are never reused. */
public record FragmentId(long value) implements Comparable<FragmentId> {

    /** The lowest id of a library's fragment. The store never counts this far. */
    public static final long FIRST_OF_LIBRARIES = 1L << 60;

    /** Whether it is a library's fragment, even one that is missing now. Such an id is the same in every store. */
    public boolean isOfLibrary() {
        return value >= FIRST_OF_LIBRARIES && value < 2 * FIRST_OF_LIBRARIES;
    }

    /** Reads what {@link #toString} wrote. */
    public static Optional<FragmentId> parse(String text) {
        try {
            return Optional.of(new FragmentId(Long.parseUnsignedLong(text, 16)));
        } catch (NumberFormatException notAnId) {
            return Optional.empty();
        }
    }

    @Override
    public int compareTo(FragmentId other) {
        return Long.compare(value, other.value);
    }

    // Written by hand because a record's generated methods are linked at run time, which slows every CLI call.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FragmentId id && id.value == value;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(value);
    }

    @Override
    public String toString() {
        return Long.toHexString(value);
    }
}
