package sheets.core.project;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import sheets.core.archive.DraftArchiveCodec;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.files.disk.DurableFiles;
import sheets.core.model.Draft;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.text.EnglishPhrases;

/**
 * Writes drafts to disk within a second of typing. The project's writer can be busy for longer (with a large checkout,
 * for example), so drafts first go to a separate file, which is deleted once the store has them.
 */
final class DraftStoreWriter {
    /** A state key that is set while the store has newer drafts than the file, after the folder was moved. */
    static final String FILE_IS_STALE = "typing-file-stale";

    private static final long DELAY_MILLIS = 500;

    /** These jobs block, so they stay out of the common pool. */
    private static final Executor OWN_THREAD = job -> DaemonThreads.start("sheets-drafts", job);

    private final DraftRegistry drafts;
    private final ProjectWriter writer;
    private final Path file;
    private final Consumer<String> warnings;
    private final AtomicBoolean due = new AtomicBoolean();
    private final AtomicBoolean waitingForWriter = new AtomicBoolean();
    private boolean closed;

    DraftStoreWriter(DraftRegistry drafts, ProjectWriter writer, Path storeFolder, Consumer<String> warnings) {
        this.drafts = drafts;
        this.writer = writer;
        this.warnings = warnings;
        file = storeFolder.resolve("typing.archive");
    }

    /** Loads the drafts that a killed process had not yet stored, and starts saving every later change. */
    void start(ProjectSnapshot project) {
        drafts.addListener(fragment -> saveSoon());
        if (project.view().contains(ProjectTables.STATE, FILE_IS_STALE)) {
            writeUnstored();
            writer.change("Store drafts", changeLog -> changeLog.batch().remove(ProjectTables.STATE, FILE_IS_STALE));
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            DraftArchiveCodec.read(in).stream()
                    .filter(draft -> project.find(draft.fragment()).isPresent())
                    .forEach(drafts::put);
        } catch (NoSuchFileException none) {
            // All drafts are in the store.
        } catch (IOException | Refusal unreadable) {
            warnings.accept("Your most recent typing could not be read from " + file + ", so check your drafts. "
                    + unreadable.getMessage());
        }
    }

    /** Saves for the last time. The caller must hold the write lock. */
    void close() {
        try {
            store();
        } finally {
            synchronized (this) {
                closed = true;
            }
        }
    }

    private void saveSoon() {
        if (!due.getAndSet(true)) {
            CompletableFuture.delayedExecutor(DELAY_MILLIS, TimeUnit.MILLISECONDS, OWN_THREAD)
                    .execute(this::save);
        }
    }

    private void save() {
        due.set(false);
        writeUnstored();
        if (waitingForWriter.getAndSet(true)) {
            return;
        }
        try {
            writer.unlessClosed(() -> {
                waitingForWriter.set(false);
                store();
            });
        } catch (Refusal failure) {
            warnings.accept("Your drafts could not be stored yet. " + failure.getMessage());
        }
    }

    private void store() {
        try {
            drafts.save(writer);
        } finally {
            writeUnstored();
        }
    }

    private synchronized void writeUnstored() {
        if (closed || writer.hasLostItsFolder()) {
            return;
        }
        List<Draft> unstored = drafts.unstored();
        try {
            if (unstored.isEmpty()) {
                Files.deleteIfExists(file);
            } else {
                DurableFiles.replace(file, out -> DraftArchiveCodec.write(unstored, out));
            }
        } catch (NoSuchFileException folderDeleted) {
            // The next write restores the folder, including the drafts.
        } catch (IOException failure) {
            warnings.accept("Cannot write " + file + ": " + EnglishPhrases.causeOf(failure)
                    + ". Your latest typing may be only in memory. Check the free space there.");
        }
    }
}
