package sheets.core.editing.changes;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.text.DecodedFile;
import sheets.core.files.text.SpliceResult;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.UndoableEffect;

/** Builds the undo record of a rewrite: the bytes that it replaced, and the fragment from which to find them again. */
final class FileEditUndoBuilder {
    private final ReparsedEditedFile rewrite;
    private final FileOutline stored;
    private final byte[] oldBytes;
    private final byte[] newBytes;
    private final int[] offsets;
    /** The changed range, in characters. Several splices count as one range, from the first to the last. */
    private final SpliceResult.Range range;

    private int start;
    private int keptAtEnd;

    private FileEditUndoBuilder(ReparsedEditedFile rewrite, FileOutline stored) {
        this.rewrite = rewrite;
        this.stored = stored;
        DecodedFile old = rewrite.file.content();
        oldBytes = old.bytes();
        newBytes = rewrite.spliced.file().bytes();
        offsets = rewrite.spliced.file().byteOffsets();
        range = rewrite.spliced.whole();
        start = offsets[range.newStart()];
        keptAtEnd = newBytes.length - offsets[range.newEnd()];
        // With a stateful encoding, bytes outside the splices may have been rewritten too.
        int same = Arrays.mismatch(oldBytes, newBytes);
        start = same < 0 ? start : Math.min(start, same);
        int tail = 0;
        while (tail < Math.min(keptAtEnd, oldBytes.length - start)
                && oldBytes[oldBytes.length - 1 - tail] == newBytes[newBytes.length - 1 - tail]) {
            tail++;
        }
        keptAtEnd = tail;
    }

    static UndoableEffect.Bytes of(ReparsedEditedFile rewrite, FileOutline stored) {
        return new FileEditUndoBuilder(rewrite, stored).effect();
    }

    private UndoableEffect.Bytes effect() {
        FileTextWithOutline after = rewrite.after;
        List<Integer> written = new ArrayList<>();
        int enclosing = 0;
        for (int node = 0; node < after.size(); node++) {
            boolean outermost = written.isEmpty()
                    || after.node(node).start()
                            >= after.node(written.get(written.size() - 1)).end();
            if (isWithin(after, node, range.newStart(), range.newEnd()) && outermost) {
                written.add(node);
            } else if (after.node(node).start() < range.newStart()
                    && range.newEnd() < after.node(node).end()) {
                enclosing = node;
            }
        }
        if (!written.isEmpty()) {
            return anchoredAt(written.get(0), false, written);
        }
        List<Integer> members = after.membersOf(enclosing);
        Optional<Integer> previous = members.stream()
                .filter(member -> after.node(member).start() < range.newStart())
                .reduce((earlier, later) -> later);
        return previous.isPresent()
                ? anchoredAt(previous.get(), true, written)
                : anchoredAt(members.isEmpty() ? enclosing : members.get(0), false, written);
    }

    private UndoableEffect.Bytes anchoredAt(int node, boolean fromEnd, List<Integer> written) {
        FileTextWithOutline after = rewrite.after;
        int anchor = offsets[fromEnd ? after.node(node).end() : after.node(node).start()];
        int end = newBytes.length - keptAtEnd;
        int leadStart = Math.min(start, anchor);
        return new UndoableEffect.Bytes(
                stored.id(node),
                fromEnd,
                (long) leadStart - anchor,
                slice(newBytes, leadStart, start),
                slice(oldBytes, start, oldBytes.length - keptAtEnd),
                slice(newBytes, start, end),
                slice(newBytes, end, Math.max(end, anchor)),
                written.stream()
                        .map(it -> LongPair.of(stored.id(it), after.editionOf(it)))
                        .toList(),
                oldRanges());
    }

    private List<UndoableEffect.FragmentRange> oldRanges() {
        FileTextWithOutline before = rewrite.before;
        int base = range.oldStart();
        FileOutline outline = rewrite.file.outline();
        return before.nodesWhere(node -> isWithin(before, node, base, range.oldEnd())).stream()
                .map(node -> new UndoableEffect.FragmentRange(
                        outline.id(node),
                        before.firstCharacter(node) - base,
                        before.node(node).end() - base))
                .toList();
    }

    private static boolean isWithin(FileTextWithOutline side, int node, int start, int end) {
        return (node == 0 ? 0 : side.firstCharacter(node)) >= start
                && side.node(node).end() <= end;
    }

    static ByteBuffer slice(byte[] bytes, int from, int to) {
        return ByteBuffer.wrap(Arrays.copyOfRange(bytes, from, to));
    }
}
