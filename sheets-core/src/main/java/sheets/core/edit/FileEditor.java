package sheets.core.edit;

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
import sheets.core.files.FileUpdate;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.Edition;
import sheets.core.model.FileFormat;
import sheets.core.model.FileVersion;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.program.FileImage;
import sheets.core.program.Ledger;
import sheets.core.program.ProgramWriter;
import sheets.core.program.Revision;
import sheets.core.snapshot.LoadedFile;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Effect;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Node;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.core.text.Lines;
import sheets.core.text.Spliced;

/** Rewrites, creates and deletes files in the batch, and collects the updates that must then be written to disk. */
final class FileEditor {
    private final Ledger ledger;
    private final WorkingTree tree;
    private final Experts experts;
    private final ProgramWriter program;
    private final Map<String, FileUpdate> updates = new LinkedHashMap<>();

    FileEditor(Ledger ledger, WorkingTree tree, Experts experts) {
        this.ledger = ledger;
        this.tree = tree;
        this.experts = experts;
        program = new ProgramWriter(ledger);
    }

    /** Checks, the first time that a file is touched, that the disk still has what the store has. */
    void open(LoadedFile file) {
        String path = file.outline().path();
        if (!updates.containsKey(path)) {
            byte[] bytes = file.content().bytes();
            FileUpdate untouched = new FileUpdate(path, bytes, bytes);
            untouched.verify(tree);
            updates.put(path, untouched);
        }
    }

    /** Whether a file or folder that is not in the project exists at this path. */
    boolean isOccupied(String path) {
        return !updates.containsKey(path) && Files.exists(tree.root().resolve(path), LinkOption.NOFOLLOW_LINKS);
    }

    /** Whether a fragment that has left the program would come back at a new node's address. */
    boolean isAwaited(Rewrite rewrite, int newNode) {
        Node node = rewrite.after().node(newNode);
        return !node.isNameless()
                && FormerAddresses.vacant(
                                ledger.batch(),
                                node.address(),
                                rewrite.file().outline().path())
                        .isPresent();
    }

    FileOutline store(Rewrite rewrite) {
        FileOutline before = rewrite.file().outline();
        byte[] bytes = rewrite.spliced().file().bytes();
        requireText(before.path(), rewrite.spliced().file());
        FileRow row = rowOf(before);
        Revision revision = rewrite.toRevision();
        program.release(revision);
        FileOutline stored = program.install(revision, Stamp.unsure(row.stamp().modified()), row.declaredCharset());
        record(stored, bytes, ByteEffects.of(rewrite, stored));
        return stored;
    }

    /** Releases every file's old ids before installing any file, so that code which moves between them keeps its id. */
    List<FileOutline> store(List<Reshaping> all) {
        List<Supplier<FileOutline>> installs = new ArrayList<>();
        for (Reshaping change : all) {
            FileOutline before = change.file.outline();
            requireText(change.path, change.spliced.file());
            if (change.isRenamed()) {
                vacate(before.path(), change.path);
            }
            FileRow row = rowOf(before);
            Revision leaving = change.leaving();
            Revision arriving = change.arriving(leaving);
            program.release(leaving);
            program.withhold(arriving.claims().values());
            installs.add(() -> {
                FileOutline stored =
                        program.install(arriving, Stamp.unsure(row.stamp().modified()), row.declaredCharset());
                noteWritten(stored, change.spliced.file().bytes());
                return stored;
            });
        }
        return installs.stream().map(Supplier::get).toList();
    }

    Spliced spliceBytes(LoadedFile file, List<FileText.ByteSplice> splices) {
        return file.content()
                .spliceBytes(splices, charsetNamed(rowOf(file.outline()).declaredCharset()));
    }

    /** Restores the bytes that an effect replaced, and gives the fragments in them their old ids. */
    void putBack(LoadedFile file, int from, int to, Effect.Bytes effect) {
        Spliced spliced = spliceBytes(file, List.of(new FileText.ByteSplice(from, to, effect.before())));
        Rewrite rewrite = new Rewrite(file, experts.forPath(file.outline().path()), spliced);
        rewrite.seat(effect.seats());
        store(rewrite);
    }

    void delete(LoadedFile file) {
        FileOutline outline = file.outline();
        if (Files.isSymbolicLink(tree.root().resolve(outline.path()))) {
            throw new Refusal(outline.path() + " is a link, which undo could not bring back. Nothing was changed."
                    + " Delete it with your shell.");
        }
        Effect effect = new Effect.FileDeleted(
                outline.path(),
                rowOf(outline).declaredCharset(),
                ByteBuffer.wrap(file.content().bytes()),
                IntStream.range(0, outline.nodes().size()).mapToObj(outline::id).toList());
        program.release(Revision.removed(outline, file.content().text()));
        record(outline, null, effect);
    }

    /** Uses the encoding and line ends of the nearest file in the same language, or else UTF-8 and LF. */
    FragmentId createNew(String path, String text, ProjectSnapshot project) {
        tree.requireRoomFor(path, experts.buildFileNames());
        if (project.file(path).isPresent() || isOccupied(path)) {
            throw new Refusal("There is a file " + path + " already. Nothing was changed. Choose another name.");
        }
        Optional<FileVersion> neighbour = project.fileVersions().stream()
                .filter(file -> experts.forPath(file.path()).equals(experts.forPath(path)))
                .max(Comparator.comparingInt(file -> Arrays.mismatch(file.path().toCharArray(), path.toCharArray())));
        String lineEnd = neighbour
                .flatMap(file -> project.formatOf(file.id()))
                .map(FileFormat::lineEnd)
                .orElse("\n");
        String declared = neighbour
                .flatMap(file -> ledger.batch().get(Tables.FILES, file.path()))
                .map(FileRow::declaredCharset)
                .orElse("");
        Charset charset = Objects.requireNonNullElse(charsetNamed(declared), UTF_8);
        if (!charset.newEncoder().canEncode(text) || text.indexOf(0) >= 0) {
            throw new Refusal("The text of " + path + " cannot be written in " + charset
                    + ". Nothing was changed. Use other characters.");
        }
        return create(new Effect.FileDeleted(
                path, declared, ByteBuffer.wrap(text.replace("\n", lineEnd).getBytes(charset)), List.of()));
    }

    FragmentId create(Effect.FileDeleted deleted) {
        String path = deleted.path();
        byte[] bytes = new byte[deleted.bytes().remaining()];
        deleted.bytes().duplicate().get(bytes);
        FileText text = experts.forPath(path)
                .read(bytes, charsetNamed(deleted.declaredCharset()))
                .orElseThrow();
        FileImage image = FileImage.of(path, text, experts.forPath(path));
        Map<Integer, Long> claims = new HashMap<>();
        // If the expert now splits the file differently, only the file keeps its id, and the rest
        // match by address.
        for (int node = 0;
                node
                        < (image.nodes().size() == deleted.ids().size()
                                ? deleted.ids().size()
                                : Math.min(1, deleted.ids().size()));
                node++) {
            claims.put(node, deleted.ids().get(node));
        }
        updates.putIfAbsent(path, new FileUpdate(path, null, null));
        FileOutline stored = program.install(
                Revision.added(image).claiming(claims),
                Stamp.unsure(TimeUnit.MILLISECONDS.toNanos(ledger.now())),
                deleted.declaredCharset());
        record(stored, bytes, new Effect.FileCreated(stored.fileId(), Edition.of(Lines.withLf(text.text()))));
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
        if (ledger.batch().contains(Tables.FILES, newPath) || isOccupied(newPath)) {
            throw new Refusal("There is a file " + newPath + " already. Nothing was changed. Move it aside first.");
        }
        if (Files.isSymbolicLink(tree.root().resolve(path))) {
            throw new Refusal(path + " is a link, which Sheets does not rename. Nothing was changed.");
        }
        updates.put(path, requireNonNull(updates.get(path)).holding(null));
        updates.putIfAbsent(newPath, new FileUpdate(newPath, null, null).movedFrom(path));
    }

    private void requireText(String path, FileText file) {
        if (file.bytes().length > WorkingTree.LARGEST_FILE) {
            throw new Refusal(path + " would be larger than 16 MB, which is more than Sheets can hold."
                    + " Nothing was changed. Split the file, or edit it in another editor.");
        }
        if (experts.forPath(path).read(file.bytes(), file.charset()).isEmpty()) {
            throw new Refusal("The new text has a zero character, which would make " + path
                    + " a binary file. Nothing was changed. Write it as an escape.");
        }
    }

    private FileRow rowOf(FileOutline file) {
        return ledger.batch().get(Tables.FILES, file.path()).orElseThrow();
    }

    private static @Nullable Charset charsetNamed(String name) {
        return name.isEmpty() ? null : Charset.forName(name);
    }

    private void record(FileOutline file, byte @Nullable [] bytes, Effect effect) {
        ledger.effects().add(effect);
        noteWritten(file, bytes);
    }

    private void noteWritten(FileOutline file, byte @Nullable [] bytes) {
        FileUpdate earlier = requireNonNull(updates.get(file.path()), "the file was not opened");
        updates.put(file.path(), earlier.holding(bytes));
        ledger.events().add(new Event.Written(new FragmentId(file.fileId())));
    }
}
