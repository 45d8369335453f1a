package sheets.ui.workbench.dock;

import java.awt.Rectangle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads and writes a dock zone as one line, such as {@code row 250 900 [ *projects -log ] [ sheets ] float 0 0 400 300
 * [ log ]}. A star marks the front tab, a minus a closed part, and an underscore a minimized one.
 */
final class DockLayoutCodec {
    private static final int MOST_WORDS = 2_000;
    private static final int LARGEST = 100_000;
    private static final Pattern PART = Pattern.compile("(\\*?)([-_]?)([a-z][a-z0-9.-]*)");

    private final Deque<String> words;
    private final Set<String> closed = new HashSet<>();
    private final Set<String> minimized = new HashSet<>();

    private DockLayoutCodec(String text) {
        words = new ArrayDeque<>(List.of(text.strip().split("\\s+")));
    }

    static String write(DockAreaLayout zone) {
        return Stream.concat(
                        zone.whole().map(layout -> write(layout, zone)).stream(),
                        zone.allFloats().stream().map(window -> {
                            Rectangle at = window.bounds();
                            return "float " + at.x + " " + at.y + " " + at.width + " " + at.height + " "
                                    + write(window.stack(), zone);
                        }))
                .collect(Collectors.joining(" "));
    }

    /** Returns empty if the text is invalid. */
    static Optional<DockAreaLayout> read(String text) {
        try {
            return Optional.of(new DockLayoutCodec(text).zone());
        } catch (IllegalArgumentException | NoSuchElementException damaged) {
            return Optional.empty();
        }
    }

    private static String write(DockLayoutTree layout, DockAreaLayout zone) {
        if (layout instanceof DockLayoutTree.Split split) {
            return (split.beside() ? "row " : "column ") + split.firstSize() + " " + split.secondSize() + " "
                    + write(split.first(), zone) + " " + write(split.second(), zone);
        }
        var stack = (DockLayoutTree.Stack) layout;
        return stack.parts().stream()
                .map(part -> (part.equals(stack.front()) ? "*" : "")
                        + (zone.isClosed(part) ? "-" : zone.isMinimized(part) ? "_" : "")
                        + part)
                .collect(Collectors.joining(" ", "[ ", " ]"));
    }

    private DockAreaLayout zone() {
        require(words.size() <= MOST_WORDS);
        DockLayoutTree layout = layout();
        require(Set.copyOf(layout.ids()).size() == layout.ids().size());
        List<DockAreaLayout.Floating> floats = new ArrayList<>();
        Set<String> mayFloat = new HashSet<>(layout.ids());
        mayFloat.remove(DockLayoutTree.CENTRE);
        while (!words.isEmpty()) {
            require(words.remove().equals("float"));
            var bounds = new Rectangle(number(-LARGEST), number(-LARGEST), number(1), number(1));
            require(words.remove().equals("["));
            DockLayoutTree.Stack stack = stack();
            stack.parts().forEach(part -> require(mayFloat.remove(part)));
            floats.add(new DockAreaLayout.Floating(bounds, stack));
        }
        require(!closed.contains(DockLayoutTree.CENTRE) && !minimized.contains(DockLayoutTree.CENTRE));
        require(layout.stackOf(DockLayoutTree.CENTRE)
                .filter(stack -> stack.parts().size() > 1)
                .isEmpty());
        return new DockAreaLayout(layout, floats, closed, minimized);
    }

    private DockLayoutTree layout() {
        String word = words.remove();
        if (word.equals("[")) {
            return stack();
        }
        require(word.equals("row") || word.equals("column"));
        return new DockLayoutTree.Split(word.equals("row"), number(1), number(1), layout(), layout());
    }

    private DockLayoutTree.Stack stack() {
        List<String> parts = new ArrayList<>();
        int front = 0;
        for (String word = words.remove(); !word.equals("]"); word = words.remove()) {
            Matcher part = PART.matcher(word);
            require(part.matches());
            front = part.group(1).isEmpty() ? front : parts.size();
            parts.add(part.group(3));
            if (!part.group(2).isEmpty()) {
                (part.group(2).equals("-") ? closed : minimized).add(part.group(3));
            }
        }
        require(!parts.isEmpty());
        return new DockLayoutTree.Stack(parts, parts.get(front));
    }

    private int number(int least) {
        int number = Integer.parseInt(words.remove());
        require(number >= least && number <= LARGEST);
        return number;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException();
        }
    }
}
