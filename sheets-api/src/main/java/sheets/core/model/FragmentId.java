package sheets.core.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fragment's identity, which outlasts its name, place and text. Never reused. */
public record FragmentId(long value) implements Comparable<FragmentId> {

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

    // Written out because a record's own versions are linked at run time, which every CLI call would pay for.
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
