package sheets.ui.workbench.dock;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The layout of either the panels or the sheets. A closed, minimized or floating part keeps its position in it. */
final class DockAreaLayout {
    /** A floating window. */
    record Floating(Rectangle bounds, DockLayoutTree.Stack stack) {}

    private final Set<String> closed = new HashSet<>();
    private final Set<String> minimized = new HashSet<>();
    private List<Floating> floats;
    private @Nullable DockLayoutTree layout;

    DockAreaLayout(@Nullable DockLayoutTree layout, List<Floating> floats, Set<String> closed, Set<String> minimized) {
        this.layout = layout;
        this.floats = new ArrayList<>(floats);
        this.closed.addAll(closed);
        this.minimized.addAll(minimized);
    }

    static DockAreaLayout empty() {
        return new DockAreaLayout(null, List.of(), Set.of(), Set.of());
    }

    Optional<DockLayoutTree> whole() {
        return Optional.ofNullable(layout);
    }

    List<Floating> allFloats() {
        return floats;
    }

    List<String> ids() {
        return whole().map(DockLayoutTree::ids).orElse(List.of());
    }

    boolean isClosed(String part) {
        return closed.contains(part);
    }

    boolean isMinimized(String part) {
        return minimized.contains(part);
    }

    /** Whether the part has a tab, so is neither closed nor minimized. */
    boolean isOpen(String part) {
        return !isClosed(part) && !isMinimized(part) && ids().contains(part);
    }

    boolean isFloating(String part) {
        return floats.stream().anyMatch(window -> window.stack().has(part));
    }

    Optional<DockLayoutTree> docked() {
        return whole().flatMap(all -> all.keeping(part -> isOpen(part) && !isFloating(part)));
    }

    List<Floating> openFloats() {
        return floatsKeeping(this::isOpen);
    }

    /** The parts in the same tab stack, including this one. */
    List<String> partsInStackOf(String part) {
        return Stream.concat(
                        floats.stream().map(Floating::stack), whole().stream().flatMap(DockLayoutTree::stacks))
                .filter(stack -> stack.has(part))
                .limit(1)
                .flatMap(stack -> stack.parts().stream())
                .filter(mate -> isFloating(mate) == isFloating(part))
                .toList();
    }

    /** The side of the sheets on which a panel lies. */
    DockEdge edgeOf(String part) {
        return whole().stream()
                .flatMap(all -> all.splitsAround(part).stream())
                .filter(split -> split.has(DockLayoutTree.CENTRE))
                .map(split -> DockEdge.of(split.beside(), split.first().has(part)))
                .findFirst()
                .orElse(DockEdge.BOTTOM);
    }

    /** Updates the zone from the layout on screen, which the user may have changed by dragging. */
    void updateFrom(Optional<DockLayoutTree> docked, List<Floating> shown) {
        List<Floating> away = floatsKeeping(part -> !isOpen(part));
        floats = new ArrayList<>(shown);
        floats.addAll(away);
        docked.ifPresent(now -> layout = whole().map(now::completedFrom).orElse(now));
    }

    /** Removes the parts that fail the test. */
    void retain(Predicate<String> exists) {
        layout = whole().flatMap(all -> all.keeping(exists)).orElse(null);
        floats = new ArrayList<>(floatsKeeping(exists));
        closed.removeIf(exists.negate());
        minimized.removeIf(exists.negate());
    }

    /** Adds the parts that only the other zone has, as closed parts. */
    void completeFrom(DockAreaLayout other) {
        other.ids().stream().filter(part -> !ids().contains(part)).forEach(closed::add);
        other.whole().ifPresent(theirs -> layout = whole().orElse(theirs).completedFrom(theirs));
    }

    void close(String part) {
        minimized.remove(part);
        closed.add(part);
    }

    void minimize(String part) {
        minimized.add(part);
    }

    /** Opens a part and selects its tab. Parts that were minimized with it are restored too. */
    void open(String part) {
        if (isMinimized(part)) {
            partsInStackOf(part).forEach(minimized::remove);
        }
        closed.remove(part);
        changeStackOf(part, stack -> new DockLayoutTree.Stack(stack.parts(), part));
    }

    /** Moves a part, or adds a new one, to the tab after another's. */
    void putAfter(String part, Optional<String> mate) {
        retain(other -> !other.equals(part));
        if (layout == null) {
            layout = DockLayoutTree.Stack.of(part);
            return;
        }
        String after = mate.orElse(ids().get(ids().size() - 1));
        UnaryOperator<DockLayoutTree.Stack> add =
                stack -> stack.with(part, stack.parts().indexOf(after) + 1);
        layout = layout.changingStackOf(after, add);
        floats.replaceAll(window -> mate.isPresent() && window.stack().has(after)
                ? new Floating(window.bounds(), add.apply(window.stack()))
                : window);
    }

    /** Moves or adds a part to a new stack at an edge of the sheet area, or of the whole zone if it has none. */
    void putAt(String part, DockEdge edge, int size, int sizeOfRest) {
        retain(other -> !other.equals(part));
        DockLayoutTree alone = DockLayoutTree.Stack.of(part);
        layout = whole().map(all -> all.changing(
                        all.has(DockLayoutTree.CENTRE) ? List.of(DockLayoutTree.CENTRE) : all.ids(),
                        rest -> DockLayoutTree.Split.of(rest, sizeOfRest, edge, alone, size)))
                .orElse(alone);
    }

    /** Floats a part. Empty bounds dock it again at its old position. */
    void setFloating(String part, Optional<Rectangle> bounds) {
        floats = new ArrayList<>(floatsKeeping(other -> !other.equals(part)));
        bounds.ifPresent(at -> floats.add(new Floating(at, DockLayoutTree.Stack.of(part))));
    }

    /** Moves the divider that sets a part's width, or else its height. */
    void grow(String part, int pixels) {
        DockLayoutTree all = docked().orElse(DockLayoutTree.Stack.of(part));
        List<DockLayoutTree.Split> splits = all.splitsAround(part);
        splits.stream()
                .filter(split -> split.has(DockLayoutTree.CENTRE))
                .findFirst()
                .or(() -> splits.stream().findFirst())
                .ifPresent(split -> {
                    int shift = split.first().has(part) ? pixels : -pixels;
                    int firstSize = Math.max(1, split.firstSize() + shift);
                    int secondSize = Math.max(1, split.secondSize() - shift);
                    var moved = new DockLayoutTree.Split(
                            split.beside(), firstSize, secondSize, split.first(), split.second());
                    updateFrom(Optional.of(all.changing(split.ids(), any -> moved)), openFloats());
                });
    }

    private void changeStackOf(String part, UnaryOperator<DockLayoutTree.Stack> change) {
        if (isFloating(part)) {
            floats.replaceAll(window ->
                    window.stack().has(part) ? new Floating(window.bounds(), change.apply(window.stack())) : window);
        } else {
            layout = whole().map(all -> all.changingStackOf(part, change)).orElse(null);
        }
    }

    private List<Floating> floatsKeeping(Predicate<String> wanted) {
        return floats.stream()
                .flatMap(window -> window.stack().keeping(wanted).stream()
                        .map(kept -> new Floating(window.bounds(), (DockLayoutTree.Stack) kept)))
                .toList();
    }
}
