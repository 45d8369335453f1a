package sheets.core.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.archive.UserDataDumper;
import sheets.core.archive.ValidatedArchive;
import sheets.core.change.Event;
import sheets.core.files.disk.DurableFiles;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.text.EnglishPhrases;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/**
 * The "ASCII copy" of the user's data: two partial archives beside the store, from which a damaged store is rebuilt.
 * The copy and the store both hold a serial number, which shows when either has missed a commit.
 */
final class UserDataRecoveryArchives {
    private static final Pattern SERIAL = Pattern.compile(" serial=([0-9a-f]{1,12})\\b");
    private static final int HEAD_BYTES = 200;

    private final Path userData;
    private final Path drafts;
    private final ExpertRegistry experts;
    private final UserDataBackups backups;
    private final Set<Long> unpinned = new HashSet<>();
    private boolean backupIsBehind;
    private final Consumer<String> warnings;

    UserDataRecoveryArchives(
            Path storeFolder, ExpertRegistry experts, UserDataBackups backups, Consumer<String> warnings) {
        userData = storeFolder.resolve("copy.archive");
        drafts = storeFolder.resolve("drafts.archive");
        this.experts = experts;
        this.backups = backups;
        this.warnings = warnings;
    }

    /** Raises the serial number in the batch if the batch changes the user's data, and returns whether it did. */
    static boolean raiseSerialIfChanged(TransactionChangeLog changeLog) {
        WriteBatch batch = changeLog.batch();
        boolean changed = changeLog.userDataChanged()
                || modifiedIn(changeLog).anyMatch(id -> BackReferenceIndex.isInUserData(batch, id));
        if (changed) {
            batch.put(ProjectTables.STATE, ProjectTables.COPY_SERIAL, serialIn(batch) + 1);
        }
        return changed;
    }

    static boolean draftsChanged(TransactionChangeLog changeLog) {
        return changeLog.draftsChanged()
                || modifiedIn(changeLog).anyMatch(id -> changeLog.batch().contains(ProjectTables.DRAFTS, id));
    }

    static long serialIn(StoreView view) {
        return ProjectTables.stateOf(view, ProjectTables.COPY_SERIAL);
    }

    /** Returns zero if the copy is missing or unreadable. */
    long serialOnDisk() {
        try (InputStream in = Files.newInputStream(userData)) {
            Matcher serial = SERIAL.matcher(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1));
            return serial.find() ? Long.parseLong(serial.group(1), 16) : 0;
        } catch (IOException none) {
            return 0;
        }
    }

    void writeUserData(StoreView view) {
        unpinned.clear();
        writeTexts(view);
        backUp(view);
    }

    /** Rewrites the copy but not the backups. Use it when only the code that the user's data refers to has changed. */
    void writeTexts(StoreView view) {
        write(
                userData,
                out -> UserDataDumper.ofUserData(ProjectSnapshot.over(view, experts), serialIn(view), unpinned, out));
        backupIsBehind = true;
    }

    void writeDrafts(StoreView view) {
        write(drafts, out -> UserDataDumper.ofDrafts(ProjectSnapshot.over(view, experts), out));
        backupIsBehind = true;
    }

    /** Updates the backups if they are behind. Drafts change too often to trigger a backup themselves. */
    void close(StoreView view) {
        if (backupIsBehind) {
            backUp(view);
        }
    }

    void backUpOutside(StoreView view) {
        backups.backUpOutside(out -> UserDataDumper.ofUserDataAndDrafts(ProjectSnapshot.over(view, experts), out));
    }

    Optional<Path> outsideBackup() {
        return backups.latest();
    }

    private void backUp(StoreView view) {
        backupIsBehind = false;
        backups.backUp(out -> UserDataDumper.ofUserDataAndDrafts(ProjectSnapshot.over(view, experts), out));
    }

    /** Reads as much of the copy as possible. An unreadable file is renamed, so that no later copy overwrites it. */
    Optional<ValidatedArchive> read() throws IOException {
        List<Path> files = Stream.of(userData, drafts).takeWhile(Files::exists).toList();
        for (int count = files.size(); count > 0; count--) {
            try {
                return Optional.of(ValidatedArchive.read(files.subList(0, count), experts));
            } catch (Refusal unreadable) {
                Path aside = StoreOpener.setAside(files.get(count - 1));
                warnings.accept(
                        "The ASCII copy could not be read whole; see " + aside + ". " + unreadable.getMessage());
            }
        }
        return Optional.empty();
    }

    private static Stream<Long> modifiedIn(TransactionChangeLog changeLog) {
        return changeLog.events().stream()
                .filter(event -> event instanceof Event.Modified)
                .map(event -> event.fragment().value());
    }

    /** The commit has already happened, so a failure is only a warning. The outdated serial number causes a retry. */
    private void write(Path file, DurableFiles.Content content) {
        try {
            DurableFiles.replace(file, content);
        } catch (IOException failure) {
            warnings.accept("Cannot write " + file + ": " + EnglishPhrases.causeOf(failure)
                    + ". Your change is in the store, but not in its spare copy. Check the free space there.");
        }
    }
}
