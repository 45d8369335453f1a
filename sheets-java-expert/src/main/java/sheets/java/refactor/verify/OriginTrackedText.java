package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Splice;

/** Text that records which of its ranges were copied from the program, and from where. Immutable. */
public final class OriginTrackedText {
    public static final OriginTrackedText EMPTY = of("");

    private final String text;

    /** In order, and not overlapping. */
    private final List<Run> runs;

    private record Run(int start, int end, FileOffsetPosition origin) {}

    public record Edit(int start, int end, OriginTrackedText text) {
        public static Edit of(Splice splice) {
            return new Edit(splice.start(), splice.end(), OriginTrackedText.of(splice.text()));
        }

        public Splice asSplice() {
            return new Splice(start, end, text.text);
        }

        public Edit shifted(int distance) {
            return new Edit(start + distance, end + distance, text);
        }
    }

    private OriginTrackedText(String text, List<Run> runs) {
        this.text = text;
        this.runs = runs;
    }

    /** New text, which has no origin. */
    public static OriginTrackedText of(String text) {
        return new OriginTrackedText(text, List.of());
    }

    /** Text copied from a position in the program. */
    public static OriginTrackedText copied(String text, FileOffsetPosition origin) {
        return new OriginTrackedText(text, text.isEmpty() ? List.of() : List.of(new Run(0, text.length(), origin)));
    }

    /** One new token that takes over the role of an old one, as a new name does. */
    public static OriginTrackedText standingFor(String token, FileOffsetPosition origin) {
        return new OriginTrackedText(token, List.of(new Run(0, 1, origin)));
    }

    public static OriginTrackedText join(String separator, List<OriginTrackedText> pieces) {
        var text = new StringBuilder();
        List<Run> runs = new ArrayList<>();
        for (int index = 0; index < pieces.size(); index++) {
            int shift = text.append(index == 0 ? "" : separator).length();
            pieces.get(index).runs.forEach(run -> runs.add(new Run(run.start + shift, run.end + shift, run.origin)));
            text.append(pieces.get(index).text);
        }
        return new OriginTrackedText(text.toString(), runs);
    }

    public String text() {
        return text;
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public OriginTrackedText plus(OriginTrackedText more) {
        return join("", List.of(this, more));
    }

    public OriginTrackedText plus(String more) {
        return new OriginTrackedText(text + more, runs);
    }

    public OriginTrackedText between(String before, String after) {
        return of(before).plus(this).plus(after);
    }

    public OriginTrackedText slice(int start, int end) {
        List<Run> inside = new ArrayList<>();
        for (int index = Math.max(0, runAtOrBefore(start));
                index < runs.size() && runs.get(index).start < end;
                index++) {
            Run run = runs.get(index);
            int from = Math.max(start, run.start);
            int to = Math.min(end, run.end);
            if (from < to) {
                inside.add(new Run(from - start, to - start, originIn(run, from)));
            }
        }
        return new OriginTrackedText(text.substring(start, end), inside);
    }

    /** The edits must not overlap. Those that insert at one offset keep their order. */
    public OriginTrackedText edited(List<Edit> edits) {
        List<OriginTrackedText> pieces = new ArrayList<>();
        int copied = 0;
        for (Edit edit : inOrder(edits)) {
            pieces.add(slice(copied, edit.start));
            pieces.add(edit.text);
            copied = edit.end;
        }
        pieces.add(slice(copied, text.length()));
        return join("", pieces);
    }

    public static List<Edit> inOrder(List<Edit> edits) {
        return edits.stream()
                .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
                .toList();
    }

    /**
     * Carries the origins over to a text that was made from this one by changing white space and adding punctuation,
     * as indenting it or putting it in brackets does. If the other text does not contain this one, it is all new.
     */
    public OriginTrackedText reformattedAs(String other) {
        List<Run> moved = new ArrayList<>();
        int start = startWithin(other);
        int at = Math.max(0, start);
        for (int own = 0; own < text.length(); own++) {
            // The comma or semicolon after an enum's constant may have been dropped.
            if (!Character.isWhitespace(text.charAt(own)) && (start >= 0 || ",;".indexOf(text.charAt(own)) < 0)) {
                at = other.indexOf(text.charAt(own), at) + 1;
                if (at == 0) {
                    return of(other);
                }
                FileOffsetPosition origin = originOf(own);
                if (origin != null) {
                    extend(moved, at - 1, origin);
                }
            }
        }
        return new OriginTrackedText(other, moved);
    }

    /** Null for a character that is new. */
    public @Nullable FileOffsetPosition originOf(int offset) {
        int index = runAtOrBefore(offset);
        return index >= 0 && offset < runs.get(index).end ? originIn(runs.get(index), offset) : null;
    }

    /** The origin of a character, or else of the nearest copied one before it. */
    Optional<FileOffsetPosition> originNear(int offset) {
        int index = runAtOrBefore(offset);
        return index < 0
                ? Optional.empty()
                : Optional.of(originIn(runs.get(index), Math.min(offset, runs.get(index).end - 1)));
    }

    /** Where this text starts in another, apart from white space, or -1. */
    private int startWithin(String other) {
        int[] visible = IntStream.range(0, other.length())
                .filter(at -> !Character.isWhitespace(other.charAt(at)))
                .toArray();
        int found = withoutSpace(other).lastIndexOf(withoutSpace(text));
        return found < 0 || found == visible.length ? -1 : visible[found];
    }

    private static String withoutSpace(String text) {
        return text.replaceAll("\\p{javaWhitespace}+", "");
    }

    private static void extend(List<Run> runs, int offset, FileOffsetPosition origin) {
        Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last != null && last.end == offset && originIn(last, offset).equals(origin)) {
            runs.set(runs.size() - 1, new Run(last.start, offset + 1, last.origin));
        } else {
            runs.add(new Run(offset, offset + 1, origin));
        }
    }

    private static FileOffsetPosition originIn(Run run, int offset) {
        return new FileOffsetPosition(run.origin.path(), run.origin.offset() + offset - run.start);
    }

    private int runAtOrBefore(int offset) {
        int low = 0;
        for (int high = runs.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (runs.get(middle).start <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }
}
