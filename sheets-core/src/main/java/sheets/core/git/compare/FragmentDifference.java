package sheets.core.git.compare;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one fragment or file differs.
 *
 * @param before null for one that was added
 * @param after null for one that was deleted
 * @param oldLines with {@code newLines}, what a reader should compare: texts, or for a reordering the members' names
 */
public record FragmentDifference(
        Set<FragmentDifferenceKind> aspects,
        @Nullable ComparedFragment before,
        @Nullable ComparedFragment after,
        List<NumberedLine> oldLines,
        List<NumberedLine> newLines) {

    /** The new side, or the old one for a deletion. */
    public ComparedFragment subject() {
        return after != null ? after : requireNonNull(before);
    }
}
