package sheets.ui.workbench.dock;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A tree of splits whose leaves are tab stacks of part ids. It is never empty, and no part appears twice. */
sealed interface DockLayoutTree {
    /** The id that represents the sheet area in the layout of the panels. */
    String CENTRE = "sheets";

    record Stack(List<String> parts, String front) implements DockLayoutTree {
        static Stack of(String part) {
            return new Stack(List.of(part), part);
        }

        Stack with(String part, int index) {
            List<String> more = new ArrayList<>(parts);
            more.add(index, part);
            return new Stack(more, front);
        }
    }

    /** Next to the sheet area, the sizes are in pixels. Elsewhere only their ratio matters. */
    record Split(boolean beside, int firstSize, int secondSize, DockLayoutTree first, DockLayoutTree second)
            implements DockLayoutTree {
        static Split of(DockLayoutTree old, int oldSize, DockEdge edge, DockLayoutTree added, int addedSize) {
            return edge.isFirst()
                    ? new Split(edge.isLeftOrRight(), addedSize, oldSize, added, old)
                    : new Split(edge.isLeftOrRight(), oldSize, addedSize, old, added);
        }

        Split with(DockLayoutTree newFirst, DockLayoutTree newSecond) {
            return new Split(beside, firstSize, secondSize, newFirst, newSecond);
        }
    }

    default Stream<Stack> stacks() {
        return this instanceof Split split
                ? Stream.concat(split.first().stacks(), split.second().stacks())
                : Stream.of((Stack) this);
    }

    default List<String> ids() {
        return stacks().flatMap(stack -> stack.parts().stream()).toList();
    }

    default boolean has(String part) {
        return stackOf(part).isPresent();
    }

    default Optional<Stack> stackOf(String part) {
        return stacks().filter(stack -> stack.parts().contains(part)).findFirst();
    }

    default Optional<DockLayoutTree> keeping(Predicate<String> wanted) {
        if (this instanceof Split split) {
            Optional<DockLayoutTree> first = split.first().keeping(wanted);
            Optional<DockLayoutTree> second = split.second().keeping(wanted);
            return first.isPresent() && second.isPresent()
                    ? Optional.of(split.with(first.get(), second.get()))
                    : first.or(() -> second);
        }
        Stack stack = (Stack) this;
        List<String> kept = stack.parts().stream().filter(wanted).toList();
        return kept.stream()
                .findFirst()
                .map(first -> new Stack(kept, kept.contains(stack.front()) ? stack.front() : first));
    }

    /** Applies a change to the smallest subtree that holds all of these parts. */
    default DockLayoutTree changing(Collection<String> parts, UnaryOperator<DockLayoutTree> change) {
        if (this instanceof Split split && split.first().ids().containsAll(parts)) {
            return split.with(split.first().changing(parts, change), split.second());
        }
        if (this instanceof Split split && split.second().ids().containsAll(parts)) {
            return split.with(split.first(), split.second().changing(parts, change));
        }
        return change.apply(this);
    }

    default DockLayoutTree changingStackOf(String part, UnaryOperator<Stack> change) {
        return changing(
                List.of(part), piece -> piece instanceof Stack stack && stack.has(part) ? change.apply(stack) : piece);
    }

    /** The splits that hold a part, the innermost first. */
    default List<Split> splitsAround(String part) {
        List<Split> splits = new ArrayList<>();
        for (DockLayoutTree at = this; at instanceof Split split && split.has(part); ) {
            splits.add(0, split);
            at = split.first().has(part) ? split.first() : split.second();
        }
        return splits;
    }

    /** Adds the parts that only the other layout has, each next to the neighbours that it has there. */
    default DockLayoutTree completedFrom(DockLayoutTree other) {
        DockLayoutTree whole = this;
        for (String part : other.ids()) {
            whole = whole.has(part) ? whole : whole.withReturned(part, other);
        }
        return whole;
    }

    private DockLayoutTree withReturned(String part, DockLayoutTree other) {
        List<String> mates = other.stackOf(part).orElseThrow().parts();
        int place = mates.indexOf(part);
        Optional<String> mate = mates.stream()
                .filter(this::has)
                .min(Comparator.comparingInt(it -> Math.abs(2 * (mates.indexOf(it) - place) + 1)));
        if (mate.isPresent()) {
            int offset = mates.indexOf(mate.get()) < place ? 1 : 0;
            return changingStackOf(
                    mate.get(), stack -> stack.with(part, stack.parts().indexOf(mate.get()) + offset));
        }
        for (Split split : other.splitsAround(part)) {
            boolean first = split.first().has(part);
            List<String> neighbours = (first ? split.second() : split.first())
                    .ids().stream().filter(this::has).toList();
            if (!neighbours.isEmpty()) {
                return changing(
                        neighbours,
                        piece -> first ? split.with(Stack.of(part), piece) : split.with(piece, Stack.of(part)));
            }
        }
        return changingStackOf(
                ids().get(0), stack -> stack.with(part, stack.parts().size()));
    }
}
