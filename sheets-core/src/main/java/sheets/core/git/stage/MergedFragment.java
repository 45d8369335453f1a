package sheets.core.git.stage;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.git.compare.ComparedFragment;

/** One fragment of a merge: what it is in the version being changed (the base), and in the version to copy from. */
final class MergedFragment {
    final @Nullable ComparedFragment base;
    final @Nullable ComparedFragment source;

    /** Whether it gets the source's text and place. With no source, that deletes it. */
    boolean isSelected;

    /** Whether it goes to its place in the source, though it keeps its text. */
    boolean takesPlace;

    boolean takesOrder;

    /** If only some of its lines come from the source, where they are in the source's file. */
    @Nullable
    LineRange lines;

    /** Whether the result has it. */
    boolean isPresent;

    /** Its members in the result, in no particular order. */
    final Set<MergedFragment> members = new LinkedHashSet<>();

    MergedFragment(@Nullable ComparedFragment base, @Nullable ComparedFragment source) {
        this.base = base;
        this.source = source;
    }

    /** The side that gives its text. */
    ComparedFragment side() {
        return requireNonNull(base == null || (isSelected && source != null) ? source : base);
    }

    /** Its container in the result, on either side. Do not call this for a file. */
    ComparedFragment container() {
        return (takesPlace ? requireNonNull(source) : side()).container();
    }

    /** Whether the merge may change it. */
    boolean isAffected() {
        return isSelected || takesPlace || takesOrder || lines != null;
    }

    boolean isFile() {
        return side().index() == 0;
    }

    /** Itself and all that it contains in the result. */
    Stream<MergedFragment> withMembers() {
        return Stream.concat(Stream.of(this), members.stream().flatMap(MergedFragment::withMembers));
    }
}
