package sheets.java.bind.source;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;

/** A file as the compiler sees it: the requested parts in full, and the others as stubs without bodies. Immutable. */
public final class StubbedSourceFile {
    private final JavaFileInfo file;
    private final @Nullable SplitJavaFile unit;
    private final BitSet wanted;
    private final String text;
    private final List<PartRange> slots;
    private final Runs runs;
    private final boolean usesLombok;

    /**
     * The range of a part in the stubbed text.
     *
     * @param unclosed whether a missing closing brace was added
     */
    public record PartRange(Part part, int from, int to, boolean unclosed) {}

    /** The copied ranges: where each starts in the stubbed text, and in the tokens' text. */
    @SuppressWarnings("ArrayRecordComponent")
    record Runs(int[] copies, int[] origins) {}

    StubbedSourceFile(SplitJavaFile unit, BitSet wanted, String text, List<PartRange> slots, Runs runs) {
        file = unit.file();
        // A pure stub is cached for a long time, and does not need its source.
        this.unit = wanted.isEmpty() ? null : unit;
        this.runs = wanted.isEmpty() ? new Runs(new int[0], new int[0]) : runs;
        this.wanted = (BitSet) wanted.clone();
        this.text = text;
        this.slots = slots;
        usesLombok = unit.usesLombok();
    }

    /** Drops comments, and isolates a broken part so that it does not cause errors in the others. */
    public static StubbedSourceFile of(SplitJavaFile unit, BitSet wanted) {
        return new StubbedSourceWriter(unit, wanted, false).write();
    }

    /** Like {@link #of}, but also keeps the imports that only the stubbed parts use. */
    public static StubbedSourceFile withAllImports(SplitJavaFile unit, BitSet wanted) {
        return new StubbedSourceWriter(unit, wanted, true).write();
    }

    /** With only one part in full. */
    public static StubbedSourceFile of(SplitJavaFile unit, int part) {
        var wanted = new BitSet();
        wanted.set(part);
        return of(unit, wanted);
    }

    /** The unchanged text, including Javadoc. */
    public static StubbedSourceFile whole(SplitJavaFile unit) {
        JavaTokenList tokens = unit.tokens();
        BitSet all = new BitSet();
        all.set(0, unit.parts().size());
        List<PartRange> slots = unit.parts().stream()
                .map(it -> new PartRange(it, translated(tokens, it.start()), translated(tokens, it.end()), false))
                .toList();
        return new StubbedSourceFile(unit, all, tokens.text(), slots, new Runs(new int[] {0}, new int[] {0}));
    }

    public JavaFileInfo file() {
        return file;
    }

    /** Available only if some part is included in full. */
    public SplitJavaFile unit() {
        return requireNonNull(unit);
    }

    public String text() {
        return text;
    }

    public List<PartRange> slots() {
        return slots;
    }

    public boolean isWanted(int part) {
        return part >= 0 && wanted.get(part);
    }

    public boolean isStub() {
        return unit == null;
    }

    public boolean usesLombok() {
        return usesLombok;
    }

    /** The innermost part at an offset of the stubbed text, or {@link Part#TOP}. */
    public int partAt(long offset) {
        int low = 0;
        for (int high = slots.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (slots.get(middle).from() <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int part = low - 1;
        while (part >= 0 && offset >= slots.get(part).to()) {
            part = slots.get(part).part().container();
        }
        return part;
    }

    /** Converts an offset in the stubbed text into an offset in the file. */
    public int inFile(long offset) {
        return original(across((int) offset, runs.copies, runs.origins));
    }

    /** Like {@link #inFile}, for the end of a range. */
    public int endInFile(long offset) {
        return offset <= 0 ? 0 : original(across((int) offset - 1, runs.copies, runs.origins) + 1);
    }

    private int original(int translated) {
        JavaTokenList tokens = unit().tokens();
        return tokens.originalOffset(Math.min(translated, tokens.text().length()));
    }

    /** Converts a file offset inside an unstubbed part into an offset in the stubbed text. */
    public int inStubbedText(int offset) {
        return across(translated(unit().tokens(), offset), runs.origins, runs.copies);
    }

    private static int across(int offset, int[] from, int[] to) {
        int found = Arrays.binarySearch(from, offset);
        int run = found >= 0 ? found : -found - 2;
        if (run < 0) {
            return 0;
        }
        int mapped = to[run] + offset - from[run];
        return run + 1 < to.length ? Math.min(mapped, to[run + 1]) : mapped;
    }

    private static int translated(JavaTokenList tokens, int original) {
        int low = 0;
        for (int high = Math.min(original, tokens.text().length()); low < high; ) {
            int middle = (low + high) >>> 1;
            if (tokens.originalOffset(middle) < original) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
