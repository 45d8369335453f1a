package sheets.core.files.sync;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.files.text.DecodedFile;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;
import sheets.core.text.EnglishPhrases;
import sheets.db.StoreException;
import sheets.db.StoreView;

/** Reads one file that may have changed, and does all the work that needs no batch. Runs on any thread. */
record ChangedFileReader(WorkingTree tree, ExpertRegistry experts, StoreView stored) {

    /**
     * A file to look at.
     *
     * @param stamp null for one that is no longer there
     * @param known null for one that is new
     */
    record Job(
            String path,
            @Nullable FileStamp stamp,
            @Nullable StoredFileMetadata known,
            String declaredCharset) {}

    /** What the file turned out to be. */
    enum Finding {
        SAME,
        TEXT,
        BINARY,
        ABSENT
    }

    /**
     * The outcome of a job.
     *
     * @param revision null when the program is not affected
     * @param problem why the file could not be read
     */
    record Result(
            Job job,
            Finding finding,
            @Nullable MatchedFileChange revision,
            @Nullable String problem) {}

    Result read(Job job) {
        Optional<byte[]> bytes;
        try {
            bytes = job.stamp() == null ? Optional.empty() : tree.read(job.path());
        } catch (IOException failure) {
            String problem = "Skipped " + job.path() + ": " + EnglishPhrases.causeOf(failure) + ".";
            return new Result(job, Finding.ABSENT, removal(job), problem);
        }
        Charset declared = StoredFileMetadata.charsetNamed(job.declaredCharset());
        CrashSafeExpertWrapper language = experts.forPath(job.path());
        Optional<DecodedFile> file = bytes.flatMap(content -> language.read(content, declared));
        if (file.isEmpty()) {
            return new Result(job, bytes.isPresent() ? Finding.BINARY : Finding.ABSENT, removal(job), null);
        }
        StoredFileMetadata known = job.known();
        if (known == null) {
            return new Result(
                    job,
                    Finding.TEXT,
                    MatchedFileChange.added(FileReadyToStore.of(job.path(), file.get(), language)),
                    null);
        }
        FileOutline before = outlineOf(known);
        DecodedFile old = before.readText(stored);
        // Detection may choose another charset for bytes that Sheets wrote. The store must then
        // agree with a fresh import.
        if (Arrays.equals(old.bytes(), file.get().bytes())
                && old.charset().equals(file.get().charset())
                && known.signature() == language.signature()) {
            return new Result(job, Finding.SAME, null, null);
        }
        FileReadyToStore after = FileReadyToStore.of(job.path(), file.get(), language);
        var oldSide = new FileTextWithOutline(old.text(), before.nodes());
        var newSide = new FileTextWithOutline(file.get().text(), after.nodes());
        var matcher = new SameFileFragmentMatcher(oldSide, newSide);
        Map<Integer, Long> claims = new RevertedCodeMatcher(stored, before, oldSide, newSide).apply(matcher);
        matcher.followOutsideChange();
        MatchedFileChange revision = MatchedFileChange.changed(before, oldSide, after, newSide, matcher);
        return new Result(job, Finding.TEXT, revision.claiming(claims), null);
    }

    private @Nullable MatchedFileChange removal(Job job) {
        StoredFileMetadata known = job.known();
        if (known == null) {
            return null;
        }
        FileOutline before = outlineOf(known);
        return MatchedFileChange.removed(before, before.readText(stored).text());
    }

    private FileOutline outlineOf(StoredFileMetadata row) {
        return stored.get(ProjectTables.OUTLINES, row.id())
                .orElseThrow(() -> StoreException.damaged("a file has lost its outline"));
    }
}
