package sheets.core.files.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.WriteJournal.JournalStep;
import sheets.core.model.Refusal;

/**
 * Changes some files together with the store, so that a crash at any point leaves all old or all new.
 *
 * <ol>
 *   <li>{@link #prepare} writes the journal, and writes each new text beside its file. The disk can fill up only here.
 *   <li>{@link #finish} commits the caller's transaction, with this write's token in it. That decides the outcome.
 *   <li>It then renames the new files into place.
 * </ol>
 *
 * <p>After a crash, {@link WriteRecovery} does the remaining renames, or deletes what was prepared.
 */
public final class AtomicMultiFileWrite implements AutoCloseable {
    private static final String TEMPORARY_START = ".sheets-";
    private static final String TEMPORARY_END = ".tmp";

    private final WorkingTree tree;
    private final WriteJournal journal;
    private final List<FileUpdate> updates;
    private boolean undecided;

    AtomicMultiFileWrite(WorkingTree tree, WriteJournal journal, List<FileUpdate> updates) {
        this.tree = tree;
        this.journal = journal;
        this.updates = updates;
    }

    /** Stages the updates, or refuses having changed nothing. */
    public static AtomicMultiFileWrite prepare(WorkingTree tree, List<FileUpdate> updates) {
        List<JournalStep> steps = new ArrayList<>();
        for (FileUpdate update : updates) {
            JournalStep step = stepFor(tree, update);
            if (steps.stream().anyMatch(other -> other.path().equals(step.path()))) {
                throw new Refusal(step.path() + " is being changed under two names, one of them a link."
                        + " Nothing was changed. Save one change at a time.");
            }
            steps.add(step);
        }
        AtomicMultiFileWrite write;
        try {
            write = new AtomicMultiFileWrite(
                    tree, new WriteJournal(ThreadLocalRandom.current().nextLong(), steps, originOf(tree)), updates);
        } catch (IOException failure) {
            throw cannotWrite(tree.root().toString(), failure);
        }
        String subject = WorkingTree.STORE_FOLDER;
        try {
            Files.deleteIfExists(WriteJournal.fileIn(tree));
            DurableFiles.create(WriteJournal.fileIn(tree), write.journal.toBytes());
            DurableFiles.syncFolderOf(WriteJournal.fileIn(tree));
            for (int step = 0; step < steps.size(); step++) {
                subject = updates.get(step).path();
                write.stage(step, write.temporary(step), updates.get(step).after());
            }
            DurableFiles.syncFoldersOf(IntStream.range(0, steps.size()).mapToObj(write::target));
        } catch (IOException failure) {
            write.close();
            throw cannotWrite(subject, failure);
        }
        return write;
    }

    public long token() {
        return journal.token();
    }

    /**
     * Commits the store's transaction and renames the new files into place. On failure, restores the old files and
     * refuses. If either callback throws, the store's state is unknown, and {@link WriteRecovery} must resolve it.
     *
     * @param revert reverts the commit
     */
    public void finish(Runnable commit, Runnable revert) {
        undecided = true;
        commit.run();
        for (int step = 0; step < updates.size(); step++) {
            try {
                updates.get(step).verify(tree);
                put(step, temporary(step), updates.get(step).after() == null);
            } catch (IOException failure) {
                rollBack(step, revert);
                throw cannotWrite(updates.get(step).path(), failure);
            } catch (Refusal refusal) {
                rollBack(step, revert);
                throw refusal;
            }
        }
        undecided = false;
    }

    /** Whether {@link WriteRecovery} has to run before the files are used again. */
    public boolean isUndecided() {
        return undecided;
    }

    /** Deletes the journal and any unused temporary files. What cannot be deleted now is left to {@link WriteRecovery}. */
    @Override
    public void close() {
        if (!undecided) {
            cleanUp(file -> false);
        }
    }

    void cleanUp(Predicate<Path> keep) {
        try {
            for (int step = 0; step < journal.steps().size(); step++) {
                for (Path file : isInside(step) ? List.of(temporary(step), rollbackFile(step)) : List.<Path>of()) {
                    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !keep.test(file)) {
                        Files.deleteIfExists(file);
                    }
                }
            }
            Files.deleteIfExists(WriteJournal.fileIn(tree));
            if (journal.steps().stream().anyMatch(JournalStep::deletes)) {
                // If the journal reappeared after a power cut, recovery could delete a file that the user had restored.
                DurableFiles.syncFolderOf(WriteJournal.fileIn(tree));
            }
        } catch (IOException leftForRecovery) {
            // The journal is still there, so the next start tries again.
        }
    }

    /** The project's current state, to be recorded in a new journal. */
    static WriteJournal.ProjectState originOf(WorkingTree tree) throws IOException {
        long inode = FileTypeAndStamp.of(tree.root()).stamp().inode();
        Optional<String> gitState =
                GitMetadataDirectories.around(tree.root()).map(git -> git.headState(tree.environment()));
        return new WriteJournal.ProjectState(tree.root().toString(), inode, gitState.orElse(""));
    }

    static Path temporaryBeside(Path file, String name) {
        return file.resolveSibling(TEMPORARY_START + name + TEMPORARY_END);
    }

    static boolean isTemporary(String name) {
        return name.startsWith(TEMPORARY_START) && name.endsWith(TEMPORARY_END);
    }

    private void stage(int step, Path temporary, byte @Nullable [] bytes) throws IOException {
        if (bytes != null) {
            DurableFiles.createFolders(requireNonNull(target(step).getParent()));
            Path model = tree.root().resolve(updates.get(step).formerPath());
            DurableFiles.createLike(temporary, bytes, Files.exists(model) ? model : null);
        }
    }

    void put(int step, Path temporary, boolean deletes) throws IOException {
        if (deletes) {
            Files.deleteIfExists(target(step));
        } else {
            DurableFiles.renameOver(temporary, target(step));
        }
        DurableFiles.syncFolderOf(target(step));
    }

    /** Rolls back. Until all the old texts are staged, recovery can still finish the write instead. */
    private void rollBack(int stepsDone, Runnable revert) {
        try {
            for (int step = 0; step < stepsDone; step++) {
                stage(step, rollbackFile(step), updates.get(step).before());
            }
            revert.run();
            undecided = false;
            for (int step = stepsDone - 1; step >= 0; step--) {
                FileUpdate update = updates.get(step);
                if (Arrays.equals(tree.read(update.path()).orElse(null), update.after())) {
                    put(step, rollbackFile(step), update.before() == null);
                }
            }
        } catch (IOException failure) {
            String remedy = undecided
                    ? "Check the free space and the permissions there. Sheets finishes it as soon as it can."
                    : "Check `git diff` before going on.";
            throw new IoRefusal("A change of several files failed part-way", failure, remedy);
        }
    }

    Path target(int step) {
        return tree.root().resolve(journal.steps().get(step).path());
    }

    Path temporary(int step) {
        return temporaryBeside(target(step), Long.toHexString(token()) + '-' + step);
    }

    private Path rollbackFile(int step) {
        return temporaryBeside(target(step), Long.toHexString(token()) + "-old-" + step);
    }

    /** Whether a step's file is inside the project. The journal could have come with an untrusted project. */
    boolean isInside(int step) throws IOException {
        return tree.owns(realPathOf(target(step)));
    }

    private static JournalStep stepFor(WorkingTree tree, FileUpdate update) {
        Path named = tree.root().resolve(update.path());
        try {
            // A write goes through a link, and a deletion removes the link itself.
            Path real = update.after() == null
                    ? realPathOf(requireNonNull(named.getParent())).resolve(named.getFileName())
                    : realPathOf(named);
            if (!tree.owns(real)) {
                throw new Refusal(
                        "Cannot write " + update.path() + ": it leads outside the project. Nothing was changed.");
            }
            if (Files.exists(real) && !Files.isWritable(real)) {
                throw new Refusal("Cannot write " + update.path()
                        + ": it is read-only. Nothing was changed. Make it writable, and try again.");
            }
            String path = tree.root().relativize(real).toString();
            return new JournalStep(
                    path, WriteJournal.fingerprint(update.before()), WriteJournal.fingerprint(update.after()));
        } catch (IOException failure) {
            throw cannotWrite(update.path(), failure);
        }
    }

    /** Resolves the links in as much of the path as exists. */
    private static Path realPathOf(Path path) throws IOException {
        Path parent = path.getParent();
        return Files.exists(path) || parent == null
                ? path.toRealPath()
                : realPathOf(parent).resolve(path.getFileName()).normalize();
    }

    private static Refusal cannotWrite(String path, IOException failure) {
        return new IoRefusal(
                "Cannot write " + path,
                failure,
                "Nothing was changed. Check the free space and the permissions there, and try again.");
    }
}
