package sheets.core.files.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.text.EnglishPhrases;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/**
 * Recovers from an interrupted {@link AtomicMultiFileWrite}. If the store had not committed it, no file has changed yet. If it
 * had, the write is finished, but only if the project is exactly as the interruption left it: the same folder, the same
 * state of git, and every file untouched. Otherwise no file is changed, and the user is told how far the write got.
 */
public final class WriteRecovery {
    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final StoreView store;
    private final WriteJournal journal;
    private final AtomicMultiFileWrite write;

    /** When the write began, by the file system's clock. */
    private final long began;

    private WriteRecovery(WorkingTree tree, Set<String> buildFileNames, StoreView store) throws IOException {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.store = store;
        Path record = WriteJournal.fileIn(tree);
        journal = WriteJournal.parse(Files.readAllBytes(record)).orElse(new WriteJournal(0, List.of(), null));
        write = new AtomicMultiFileWrite(tree, journal, List.of());
        began = FileTypeAndStamp.of(record).stamp().changed();
    }

    /** Does nothing unless a write was interrupted. It must run before any synchronization. */
    public static void run(WorkingTree tree, Set<String> buildFileNames, StoreView store, Consumer<String> warnings)
            throws IOException {
        if (Files.exists(WriteJournal.fileIn(tree))) {
            new WriteRecovery(tree, buildFileNames, store).recover(warnings);
        }
    }

    private void recover(Consumer<String> warnings) throws IOException {
        boolean committed = journal.token() == ProjectTables.stateOf(store, ProjectTables.COMMITTED_WRITE);
        List<Integer> undone = new ArrayList<>();
        for (int step = 0; committed && step < journal.steps().size(); step++) {
            long wanted = journal.steps().get(step).after();
            if (write.isInside(step) && fingerprintOf(write.target(step)) != wanted) {
                undone.add(step);
            }
        }
        Optional<String> difference = undone.isEmpty() ? Optional.empty() : firstDifference(undone);
        if (difference.isPresent()) {
            warnings.accept(explain(difference.get(), undone.size()));
        } else {
            for (int step : undone) {
                write.put(step, write.temporary(step), journal.steps().get(step).deletes());
            }
        }
        // The user may have committed the temporary files along with everything else.
        try (var walk = new WorkingTreeWalker(tree, buildFileNames, WorkingTreeWalkListener.NONE)) {
            Predicate<String> tracked = walk.tracked();
            write.cleanUp(file -> tracked.test(pathOf(file)));
        }
    }

    private String explain(String difference, int undone) {
        int all = journal.steps().size();
        String partly = " The change is in " + (all - undone) + " of them, so the code may not compile.";
        String howFar = journal.origin() == null ? "" : undone == all ? " None of them has the change." : partly;
        return "A change of " + EnglishPhrases.count(all, "file")
                + " was interrupted, and Sheets has not finished it, because "
                + difference + ". The files were left as they are." + howFar
                + " Check `git diff`, and make the change again. `sheets history` has the text that it gave each fragment.";
    }

    /** Why the project is not as the interruption left it. */
    private Optional<String> firstDifference(List<Integer> undone) throws IOException {
        WriteJournal.ProjectState then = journal.origin();
        WriteJournal.ProjectState now = AtomicMultiFileWrite.originOf(tree);
        if (then == null) {
            return Optional.of("an earlier version of Sheets began it");
        } else if (!then.root().equals(now.root()) && (then.inode() != now.inode() || now.inode() == 0)) {
            return Optional.of("it was begun in another folder, " + then.root());
        } else if (!then.gitState().equals(now.gitState())) {
            return Optional.of("there has been a checkout, commit, reset or stash since");
        }
        for (int step : undone) {
            if (!isStillWaiting(step)) {
                return Optional.of(journal.steps().get(step).path() + " has changed since");
            }
        }
        return otherChangedFile().map(path -> path + " has changed since");
    }

    private boolean isStillWaiting(int index) throws IOException {
        WriteJournal.JournalStep step = journal.steps().get(index);
        // A file that was deleted and then restored has its old text too, but not its old change time.
        return fingerprintOf(write.target(index)) == step.before()
                && (step.deletes()
                        ? FileTypeAndStamp.of(write.target(index)).stamp().changed() <= began
                        : fingerprintOf(write.temporary(index)) == step.after());
    }

    /** Finds a changed file that the write does not touch. Its new code may rely on the others' old text. */
    private Optional<String> otherChangedFile() throws IOException {
        Set<String> written = new HashSet<>();
        for (int step = 0; step < journal.steps().size(); step++) {
            written.add(pathOf(write.target(step)));
        }
        for (StoreTable.Row<String, StoredFileMetadata> row : store.scan(ProjectTables.FILES)) {
            if (!written.contains(row.key())
                    && !Files.exists(tree.root().resolve(row.key()), LinkOption.NOFOLLOW_LINKS)) {
                return Optional.of(row.key());
            }
        }
        for (var file : new TreeMap<>(tree.list(buildFileNames).files()).entrySet()) {
            String path = file.getKey();
            if (file.getValue().changed() >= began
                    && !written.contains(path)
                    && !Files.isSymbolicLink(tree.root().resolve(path))
                    && !isAsStored(path, file.getValue())) {
                return Optional.of(path);
            }
        }
        return Optional.empty();
    }

    private boolean isAsStored(String path, FileStamp stamp) throws IOException {
        Optional<StoredFileMetadata> text = store.get(ProjectTables.FILES, path);
        if (text.isPresent()) {
            long id = text.get().id();
            return Arrays.equals(tree.read(path).orElse(null), FileOutline.readBytes(store, id));
        }
        Optional<FileStamp> binary = store.get(ProjectTables.BINARIES, path);
        return binary.isPresent() && binary.get().modified() == stamp.modified();
    }

    /** A file's fingerprint. A folder or an oversized file gets a value that matches nothing. */
    private long fingerprintOf(Path file) throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return WriteJournal.fingerprint(null);
        }
        Optional<byte[]> bytes = Files.isRegularFile(file) ? tree.read(pathOf(file)) : Optional.empty();
        return bytes.map(WriteJournal::fingerprint).orElse(2L);
    }

    private String pathOf(Path file) {
        String separator = file.getFileSystem().getSeparator();
        return tree.root().relativize(file).toString().replace(separator, "/");
    }
}
