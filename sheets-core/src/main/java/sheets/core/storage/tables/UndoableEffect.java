package sheets.core.storage.tables;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;

/** One thing that a transaction did, with the data needed to revert it. Reverting it produces effects too. */
public sealed interface UndoableEffect {

    /** The fragments that a user would say it changed. */
    List<Long> subjects();

    static List<FragmentId> subjectsOf(List<UndoableEffect> effects) {
        Stream<Long> ids = effects.stream().flatMap(effect -> effect.subjects().stream());
        return ids.distinct().map(FragmentId::new).toList();
    }

    /** Every id that reverting it may need. The undo history keeps those fragments from expiring. */
    default List<Long> referencedIds() {
        return subjects();
    }

    /**
     * Bytes of a file were replaced. Their position is relative to a nearby fragment, so it survives other edits.
     *
     * @param anchor that fragment's id
     * @param fromEnd whether {@code offset} counts from its end or from its start
     * @param offset in bytes, to where {@code lead} starts
     * @param lead the unchanged bytes between the anchor and the change, if the anchor comes first
     * @param tail the same, if the anchor comes after
     * @param written the id and edition of each outermost fragment in the new bytes
     * @param oldRanges the fragments in the old bytes
     */
    record Bytes(
            long anchor,
            boolean fromEnd,
            long offset,
            ByteBuffer lead,
            ByteBuffer before,
            ByteBuffer after,
            ByteBuffer tail,
            List<LongPair> written,
            List<FragmentRange> oldRanges)
            implements UndoableEffect {

        @Override
        public List<Long> subjects() {
            return written.isEmpty()
                    ? oldRanges.stream().limit(1).map(FragmentRange::id).toList()
                    : written.stream().map(LongPair::first).toList();
        }

        @Override
        public List<Long> referencedIds() {
            return Stream.concat(oldRanges.stream().map(FragmentRange::id), subjects().stream())
                    .toList();
        }
    }

    /** A fragment's old range, in characters from the start of a change. */
    record FragmentRange(long id, int start, int end) {}

    /** Files were patched together, so fragments may have moved among them. */
    record Patched(List<PatchedFile> files) implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return files.stream()
                    .flatMap(file -> file.written().isEmpty()
                            ? Stream.of(file.file())
                            : file.written().stream().map(LongPair::first))
                    .toList();
        }

        @Override
        public List<Long> referencedIds() {
            Stream<Long> placed = files.stream()
                    .flatMap(file -> file.hunks().stream())
                    .flatMap(hunk -> Stream.concat(
                            Stream.of(hunk.anchor()), hunk.oldRanges().stream().map(FragmentRange::id)));
            return Stream.concat(subjects().stream(), placed).toList();
        }
    }

    /**
     * One file of a patch.
     *
     * @param written the id and edition of each fragment that it changed, but for those with members
     */
    record PatchedFile(long file, String oldPath, String newPath, List<Hunk> hunks, List<LongPair> written) {}

    /**
     * One stretch of bytes that a patch replaced.
     *
     * @param distance in bytes, from the start or the end of the fragment that is its anchor
     * @param lead the checksum of the bytes in between
     * @param oldRanges the fragments that started among the old bytes
     */
    record Hunk(
            long anchor,
            boolean fromEnd,
            int distance,
            long lead,
            ByteBuffer before,
            ByteBuffer after,
            List<FragmentRange> oldRanges) {}

    /** A file was deleted. The ids are those of its nodes, in order. */
    record FileDeleted(String path, String declaredCharset, ByteBuffer bytes, List<Long> ids)
            implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return ids.subList(0, 1);
        }

        @Override
        public List<Long> referencedIds() {
            return ids;
        }
    }

    record FileCreated(long file, Edition edition) implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return List.of(file);
        }
    }

    /**
     * A stretch of a sheet's entries was replaced.
     *
     * @param previous the id of the entry before the stretch, or 0
     */
    record Entries(long sheet, int index, long previous, List<StoredSheetEntry> before, List<StoredSheetEntry> after)
            implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return List.of(sheet);
        }

        @Override
        public List<Long> referencedIds() {
            return Stream.concat(Stream.of(sheet), before.stream().map(StoredSheetEntry::fragment))
                    .toList();
        }
    }

    /** A sheet was made, deleted, renamed, frozen or constrained. One that did not exist counts as deleted. */
    record Sheet(long id, StoredSheet before, StoredSheet after) implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return List.of(id);
        }

        @Override
        public List<Long> referencedIds() {
            List<Long> ids = new ArrayList<>(subjects());
            ids.addAll(before.constraint().targets());
            ids.addAll(before.constraint().excluded());
            ids.addAll(after.constraint().excluded());
            return ids;
        }
    }

    /** A note was made, edited or destroyed. One that did not exist counts as destroyed. */
    record Note(long id, StoredNote before, StoredNote after) implements UndoableEffect {
        @Override
        public List<Long> referencedIds() {
            return List.of(id, before.owner(), after.owner());
        }

        @Override
        public List<Long> subjects() {
            return List.of(id);
        }
    }

    record AttributeSet(long fragment, String key, AttributeValue before, AttributeValue after)
            implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return List.of(fragment);
        }

        @Override
        public List<Long> referencedIds() {
            return Stream.concat(
                            Stream.of(fragment), before.fragments().stream().map(FragmentId::value))
                    .toList();
        }
    }

    /**
     * A fragment was given the id of a removed one.
     *
     * @param was the removed fragment that had the id
     * @param successors the successors that had been suggested for it
     */
    record Rebound(long id, long replaced, RemovedFragmentRow was, List<Long> successors) implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return List.of(id);
        }

        @Override
        public List<Long> referencedIds() {
            return List.of(id, replaced);
        }
    }

    /** An expert's record was put or dropped. Each list has that one record, or none. */
    record RecordPut(String type, String key, List<ExpertRecord> before, List<ExpertRecord> after)
            implements UndoableEffect {
        @Override
        public List<Long> subjects() {
            return List.of();
        }
    }
}
