package sheets.core.editing.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.text.DecodedFile;
import sheets.core.files.text.SpliceResult;
import sheets.core.model.Edition;
import sheets.core.model.FileFormat;
import sheets.core.model.FileVersion;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;
import sheets.core.storage.writer.MatchedFileChangeWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.text.LineIndex;

/** Rewrites, creates and deletes files in the batch, and collects the updates that must then be written to disk. */
final class PendingFileWrites {
    private final TransactionChangeLog changeLog;
    private final WorkingTree tree;
    private final ExpertRegistry experts;
    private final MatchedFileChangeWriter revisions;
    private final boolean checksDisk;
    private final Map<String, FileUpdate> updates = new LinkedHashMap<>();

    PendingFileWrites(TransactionChangeLog changeLog, WorkingTree tree, ExpertRegistry experts, boolean checksDisk) {
        this.checksDisk = checksDisk;
        this.changeLog = changeLog;
        this.tree = tree;
        this.experts = experts;
        revisions = new MatchedFileChangeWriter(changeLog);
    }

    /** Checks, the first time that a file is touched, that the disk still has what the store has. */
    void open(SnapshotFile file) {
        String path = file.outline().path();
        if (!updates.containsKey(path)) {
            byte[] bytes = file.content().bytes();
            var untouched = new FileUpdate(path, bytes, bytes);
            if (checksDisk) {
                untouched.verify(tree);
            }
            updates.put(path, untouched);
        }
    }

    /** Whether a file or folder that is not in the project exists at this path. */
    boolean isOccupied(String path) {
        return !updates.containsKey(path) && Files.exists(tree.root().resolve(path), LinkOption.NOFOLLOW_LINKS);
    }

    /** Whether a fragment that has left the program would come back at a new node's address. */
    boolean hasRemovedFragmentAt(ReparsedEditedFile rewrite, int newNode) {
        OutlineNode node = rewrite.after.node(newNode);
        String path = rewrite.file.outline().path();
        return !node.isNameless()
                && FormerAddressIndex.unusedIdAt(changeLog.batch(), node.address(), path)
                        .isPresent();
    }

    FileOutline store(ReparsedEditedFile rewrite) {
        FileOutline before = rewrite.file.outline();
        byte[] bytes = rewrite.spliced.file().bytes();
        requireText(before.path(), rewrite.spliced.file());
        StoredFileMetadata row = rowOf(before);
        MatchedFileChange revision = rewrite.toRevision();
        revisions.release(revision);
        FileOutline stored =
                revisions.install(revision, FileStamp.invalid(row.stamp().modified()), row.declaredCharset());
        record(stored, bytes, FileEditUndoBuilder.of(rewrite, stored));
        return stored;
    }

    /** Releases every file's old ids before installing any file, so that code which moves between them keeps its id. */
    List<FileOutline> store(List<PatchedSourceFile> all) {
        List<Supplier<FileOutline>> installs = new ArrayList<>();
        for (PatchedSourceFile change : all) {
            FileOutline before = change.file.outline();
            requireText(change.path, change.spliced.file());
            if (change.isRenamed()) {
                vacate(before.path(), change.path);
            }
            StoredFileMetadata row = rowOf(before);
            MatchedFileChange leaving = change.leaving();
            MatchedFileChange arriving = change.arriving(leaving);
            revisions.release(leaving);
            revisions.reserveIds(arriving.claims().values());
            installs.add(() -> {
                FileOutline stored = revisions.install(
                        arriving, FileStamp.invalid(row.stamp().modified()), row.declaredCharset());
                noteWritten(stored, change.spliced.file().bytes());
                return stored;
            });
        }
        return installs.stream().map(Supplier::get).toList();
    }

    SpliceResult spliceBytes(SnapshotFile file, List<DecodedFile.ByteSplice> splices) {
        return file.content()
                .spliceBytes(
                        splices,
                        StoredFileMetadata.charsetNamed(rowOf(file.outline()).declaredCharset()));
    }

    /** Restores the bytes that an effect replaced, and gives the fragments in them their old ids. */
    void putBack(SnapshotFile file, int from, int to, UndoableEffect.Bytes effect) {
        SpliceResult spliced = spliceBytes(file, List.of(new DecodedFile.ByteSplice(from, to, effect.before())));
        var rewrite =
                new ReparsedEditedFile(file, experts.forPath(file.outline().path()), spliced);
        rewrite.restoreIds(effect.oldRanges());
        store(rewrite);
    }

    void delete(SnapshotFile file) {
        FileOutline outline = file.outline();
        if (Files.isSymbolicLink(tree.root().resolve(outline.path()))) {
            throw new Refusal(outline.path() + " is a link, which undo could not bring back. Nothing was changed."
                    + " Delete it with your shell.");
        }
        List<Long> ids =
                IntStream.range(0, outline.nodes().size()).mapToObj(outline::id).toList();
        ByteBuffer bytes = ByteBuffer.wrap(file.content().bytes());
        var effect =
                new UndoableEffect.FileDeleted(outline.path(), rowOf(outline).declaredCharset(), bytes, ids);
        revisions.release(MatchedFileChange.removed(outline, file.content().text()));
        record(outline, null, effect);
    }

    /** Uses the encoding and line ends of the nearest file in the same language, or else UTF-8 and LF. */
    FragmentId createNew(String path, String text, ProjectSnapshot project) {
        requireFree(path, project);
        Optional<FileVersion> neighbour = nearestInSameLanguage(path, project);
        String lineEnd = neighbour
                .flatMap(file -> project.formatOf(file.id()))
                .map(FileFormat::lineEnd)
                .orElse("\n");
        String declared = declaredCharsetOf(neighbour);
        Charset charset = Objects.requireNonNullElse(StoredFileMetadata.charsetNamed(declared), UTF_8);
        if (!charset.newEncoder().canEncode(text) || text.indexOf(0) >= 0) {
            throw new Refusal("The text of " + path + " cannot be written in " + charset
                    + ". Nothing was changed. Use other characters.");
        }
        return create(new UndoableEffect.FileDeleted(
                path, declared, ByteBuffer.wrap(text.replace("\n", lineEnd).getBytes(charset)), List.of()));
    }

    FragmentId createNew(String path, ByteBuffer bytes, ProjectSnapshot project) {
        requireFree(path, project);
        String declared = declaredCharsetOf(nearestInSameLanguage(path, project));
        byte[] content = new byte[bytes.remaining()];
        bytes.duplicate().get(content);
        requireText(
                path,
                experts.forPath(path)
                        .read(content, StoredFileMetadata.charsetNamed(declared))
                        .orElseGet(() -> new DecodedFile(content, UTF_8)));
        return create(new UndoableEffect.FileDeleted(path, declared, bytes, List.of()));
    }

    private void requireFree(String path, ProjectSnapshot project) {
        tree.requireValidNewPath(path, experts.buildFileNames());
        if (project.file(path).isPresent() || isOccupied(path)) {
            throw new Refusal("There is a file " + path + " already. Nothing was changed. Choose another name.");
        }
    }

    private String declaredCharsetOf(Optional<FileVersion> file) {
        return file.flatMap(it -> changeLog.batch().get(ProjectTables.FILES, it.path()))
                .map(StoredFileMetadata::declaredCharset)
                .orElse("");
    }

    private Optional<FileVersion> nearestInSameLanguage(String path, ProjectSnapshot project) {
        Optional<FileVersion> nearest = Optional.empty();
        for (String folder = path; nearest.isEmpty() && !folder.isEmpty(); ) {
            folder = folder.substring(0, Math.max(0, folder.lastIndexOf('/')));
            nearest = project.fileVersionsBelow(folder).stream()
                    .filter(file -> experts.forPath(file.path()).equals(experts.forPath(path)))
                    .max(Comparator.comparingInt(
                            file -> Arrays.mismatch(file.path().toCharArray(), path.toCharArray())));
        }
        return nearest;
    }

    FragmentId create(UndoableEffect.FileDeleted deleted) {
        String path = deleted.path();
        byte[] bytes = new byte[deleted.bytes().remaining()];
        deleted.bytes().duplicate().get(bytes);
        DecodedFile text = experts.forPath(path)
                .read(bytes, StoredFileMetadata.charsetNamed(deleted.declaredCharset()))
                .orElseThrow();
        FileReadyToStore image = FileReadyToStore.of(path, text, experts.forPath(path));
        Map<Integer, Long> claims = new HashMap<>();
        // If the expert now splits the file differently, only the file keeps its id, and the rest match by address.
        int known = deleted.ids().size();
        int kept = image.nodes().size() == known ? known : Math.min(1, known);
        for (int node = 0; node < kept; node++) {
            claims.put(node, deleted.ids().get(node));
        }
        updates.putIfAbsent(path, new FileUpdate(path, null, null));
        FileStamp stamp = FileStamp.invalid(TimeUnit.MILLISECONDS.toNanos(changeLog.now()));
        FileOutline stored =
                revisions.install(MatchedFileChange.added(image).claiming(claims), stamp, deleted.declaredCharset());
        record(
                stored,
                bytes,
                new UndoableEffect.FileCreated(stored.fileId(), Edition.of(LineIndex.withLf(text.text()))));
        return new FragmentId(stored.fileId());
    }

    List<FileUpdate> updates() {
        return updates.values().stream()
                .filter(update -> !Arrays.equals(update.before(), update.after()))
                .toList();
    }

    private void vacate(String path, String newPath) {
        if (path.equalsIgnoreCase(newPath) && isOccupied(newPath)) {
            throw new Refusal("This file system takes " + path + " and " + newPath
                    + " for one file. Nothing was changed. Rename it in two steps, by way of another name.");
        }
        if (changeLog.batch().contains(ProjectTables.FILES, newPath) || isOccupied(newPath)) {
            throw new Refusal("There is a file " + newPath + " already. Nothing was changed. Move it aside first.");
        }
        if (Files.isSymbolicLink(tree.root().resolve(path))) {
            throw new Refusal(path + " is a link, which Sheets does not rename. Nothing was changed.");
        }
        updates.put(path, requireNonNull(updates.get(path)).withAfter(null));
        updates.putIfAbsent(newPath, new FileUpdate(newPath, null, null).movedFrom(path));
    }

    private void requireText(String path, DecodedFile file) {
        if (file.bytes().length > WorkingTree.LARGEST_FILE) {
            throw new Refusal(path + " would be larger than 16 MB, which is more than Sheets can hold."
                    + " Nothing was changed. Split the file, or edit it in another editor.");
        }
        if (experts.forPath(path).read(file.bytes(), file.charset()).isEmpty()) {
            throw new Refusal("The new text has a zero character, which would make " + path
                    + " a binary file. Nothing was changed. Write it as an escape.");
        }
    }

    private StoredFileMetadata rowOf(FileOutline file) {
        return changeLog.batch().get(ProjectTables.FILES, file.path()).orElseThrow();
    }

    private void record(FileOutline file, byte @Nullable [] bytes, UndoableEffect effect) {
        changeLog.effects().add(effect);
        noteWritten(file, bytes);
    }

    private void noteWritten(FileOutline file, byte @Nullable [] bytes) {
        FileUpdate earlier = requireNonNull(updates.get(file.path()), "the file was not opened");
        updates.put(file.path(), earlier.withAfter(bytes));
        changeLog.events().add(new Event.Written(new FragmentId(file.fileId())));
    }
}
