package sheets.core.editing.changes;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import sheets.core.files.text.DecodedFile;
import sheets.core.files.text.SpliceResult;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.UndoableEffect;

/**
 * Records the bytes that a patch replaced, and finds them again for undo. Each hunk's position is relative to the
 * nearest fragment boundary before it, so changes to the file's other fragments do not block undo.
 */
final class PatchUndoLocator {
    private record Edge(int node, boolean isEnd) {}

    /** A hunk, and the offset at which its new bytes now start. */
    record LocatedHunk(UndoableEffect.Hunk hunk, int start) {
        int end() {
            return start + hunk.after().remaining();
        }

        DecodedFile.ByteSplice opposite() {
            return new DecodedFile.ByteSplice(start, end(), hunk.before());
        }
    }

    private final PatchedSourceFile change;
    private final FileOutline stored;
    private final byte[] oldBytes;
    private final byte[] newBytes;
    private final int[] oldOffsets;
    private final int[] newOffsets;
    private final NavigableMap<Integer, Edge> edges = new TreeMap<>();

    private PatchUndoLocator(PatchedSourceFile change, FileOutline stored) {
        this.change = change;
        this.stored = stored;
        DecodedFile old = change.file.content();
        oldBytes = old.bytes();
        oldOffsets = old.byteOffsets();
        newBytes = change.spliced.file().bytes();
        newOffsets = change.spliced.file().byteOffsets();
        for (int node = 1; node < change.after.size(); node++) {
            edges.put(newOffsets[change.after.node(node).start()], new Edge(node, false));
            edges.putIfAbsent(newOffsets[change.after.node(node).end()], new Edge(node, true));
        }
        edges.putIfAbsent(0, new Edge(0, false));
    }

    static UndoableEffect.PatchedFile of(PatchedSourceFile change, FileOutline stored) {
        List<LongPair> written = Stream.concat(change.addedNodes().stream(), change.changed().stream())
                .filter(node -> change.after.membersOf(node).isEmpty())
                .distinct()
                .map(node -> LongPair.of(stored.id(node), change.after.editionOf(node)))
                .toList();
        List<UndoableEffect.Hunk> hunks = new PatchUndoLocator(change, stored).all();
        String oldPath = change.file.outline().path();
        return new UndoableEffect.PatchedFile(stored.fileId(), oldPath, stored.path(), hunks, written);
    }

    /** Locates the hunks, in order of position. Throws {@link Refusal} if any has changed since the patch. */
    static List<LocatedHunk> find(UndoableEffect.PatchedFile effect, SnapshotFile file) {
        byte[] bytes = file.content().bytes();
        int[] offsets = file.content().byteOffsets();
        List<LocatedHunk> found = new ArrayList<>();
        for (UndoableEffect.Hunk hunk : effect.hunks()) {
            int index = file.outline().indexOf(hunk.anchor());
            OutlineNode node = file.outline().nodes().get(Math.max(0, index));
            int edge = index <= 0 ? 0 : offsets[hunk.fromEnd() ? node.end() : node.start()];
            var it = new LocatedHunk(hunk, edge + hunk.distance());
            if (index < 0
                    || it.end() > bytes.length
                    || checksum(bytes, edge, it.start()) != hunk.lead()
                    || !FileEditUndoBuilder.slice(bytes, it.start(), it.end()).equals(hunk.after())) {
                throw new Refusal(file.fragment(Math.max(0, index)).address() + " has changed since");
            }
            found.add(it);
        }
        found.sort(Comparator.comparingInt(LocatedHunk::start));
        for (int i = 1; i < found.size(); i++) {
            if (found.get(i).start() < found.get(i - 1).end()) {
                throw new Refusal(file.outline().path() + " has changed since");
            }
        }
        return found;
    }

    private List<UndoableEffect.Hunk> all() {
        List<UndoableEffect.Hunk> hunks = new ArrayList<>();
        int oldAt = 0;
        int newAt = 0;
        boolean restIsSame = true;
        for (SpliceResult.Range range : change.spliced.ranges()) {
            int oldStart = oldOffsets[range.oldStart()];
            int newStart = newOffsets[range.newStart()];
            restIsSame &= Arrays.equals(oldBytes, oldAt, oldStart, newBytes, newAt, newStart);
            oldAt = oldOffsets[range.oldEnd()];
            newAt = newOffsets[range.newEnd()];
            ByteBuffer replaced = FileEditUndoBuilder.slice(oldBytes, oldStart, oldAt);
            hunks.add(hunk(replaced, newStart, newAt, range.oldStart(), range.oldEnd()));
        }
        if (restIsSame && Arrays.equals(oldBytes, oldAt, oldBytes.length, newBytes, newAt, newBytes.length)) {
            return hunks;
        }
        // With a stateful encoding, bytes outside the splices have been rewritten too.
        return List.of(hunk(ByteBuffer.wrap(oldBytes), 0, newBytes.length, 0, Integer.MAX_VALUE));
    }

    private UndoableEffect.Hunk hunk(ByteBuffer replaced, int start, int end, int oldFirstCharacter, int oldEnd) {
        List<UndoableEffect.FragmentRange> oldRanges = new ArrayList<>();
        for (int node = 1; node < change.before.size(); node++) {
            int first = change.before.firstCharacter(node);
            if (first >= oldFirstCharacter && first < oldEnd) {
                int last = change.before.node(node).end() - oldFirstCharacter;
                oldRanges.add(new UndoableEffect.FragmentRange(
                        change.file.outline().id(node), first - oldFirstCharacter, last));
            }
        }
        int from = requireNonNull(edges.floorKey(start));
        Edge edge = requireNonNull(edges.get(from));
        long lead = checksum(newBytes, from, start);
        ByteBuffer written = FileEditUndoBuilder.slice(newBytes, start, end);
        return new UndoableEffect.Hunk(
                stored.id(edge.node()), edge.isEnd(), start - from, lead, replaced, written, oldRanges);
    }

    private static long checksum(byte[] bytes, int from, int to) {
        var sum = new CRC32();
        sum.update(bytes, from, to - from);
        return sum.getValue();
    }
}
