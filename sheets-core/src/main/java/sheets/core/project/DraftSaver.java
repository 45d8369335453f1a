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
import sheets.core.archive.DraftArchive;
import sheets.core.files.Durable;
import sheets.core.model.Draft;
import sheets.core.model.Refusal;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Tables;
import sheets.core.text.English;

/**
 * Gets typing onto the disk within a second. The writer can be busy for longer, with a large checkout or a check of the
 * store, so drafts go first to a file of their own, which is deleted when the store has them.
 */
final class DraftSaver {
    /** In the store while it has drafts that were typed after the folder moved, and that the file could not follow. */
    static final String FILE_IS_STALE = "typing-file-stale";

    private static final long DELAY_MILLIS = 500;

    /** These jobs block, so they stay out of the common pool. */
    private static final Executor OWN_THREAD = job -> {
        Thread thread = new Thread(job, "sheets-drafts");
        thread.setDaemon(true);
        thread.start();
    };

    private final Drafts drafts;
    private final Committer committer;
    private final Path file;
    private final Consumer<String> warnings;
    private final AtomicBoolean due = new AtomicBoolean();
    private final AtomicBoolean waitingForWriter = new AtomicBoolean();
    private boolean closed;

    DraftSaver(Drafts drafts, Committer committer, Path storeFolder, Consumer<String> warnings) {
        this.drafts = drafts;
        this.committer = committer;
        this.warnings = warnings;
        file = storeFolder.resolve("typing.archive");
    }

    /** Takes in what a killed process had not yet stored, and from then on saves every change. */
    void start(ProjectSnapshot project) {
        drafts.addListener(fragment -> saveSoon());
        if (project.view().contains(Tables.STATE, FILE_IS_STALE)) {
            writeUnstored();
            committer.withLedger(ledger -> {
                ledger.batch().remove(Tables.STATE, FILE_IS_STALE);
                committer.commit(ledger, "Save drafts");
                return ledger;
            });
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            DraftArchive.read(in).stream()
                    .filter(draft -> project.find(draft.fragment()).isPresent())
                    .forEach(drafts::put);
        } catch (NoSuchFileException none) {
            // The store has it all.
        } catch (IOException | Refusal unreadable) {
            warnings.accept("The last moments of typing could not be read from " + file + ", so check your drafts. "
                    + unreadable.getMessage());
        }
    }

    /** The last save. Call it as the writer. */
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
            committer.unlessClosed(() -> {
                waitingForWriter.set(false);
                store();
            });
        } catch (Refusal failure) {
            warnings.accept("Your drafts are not in the store for now. " + failure.getMessage());
        }
    }

    private void store() {
        try {
            drafts.save(committer);
        } finally {
            writeUnstored();
        }
    }

    private synchronized void writeUnstored() {
        if (closed || committer.hasLostItsFolder()) {
            return;
        }
        List<Draft> unstored = drafts.unstored();
        try {
            if (unstored.isEmpty()) {
                Files.deleteIfExists(file);
            } else {
                Durable.replace(file, out -> DraftArchive.write(unstored, out));
            }
        } catch (NoSuchFileException folderDeleted) {
            // The writer's next turn puts the folder back, drafts and all.
        } catch (IOException failure) {
            warnings.accept("Cannot write " + file + ": " + English.causeOf(failure)
                    + ". Your latest typing may be only in memory. Check the free space there.");
        }
    }
}
