package sheets.core.sync;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.files.WorkingTree;
import sheets.core.identity.Ancestry;
import sheets.core.identity.SplitText;
import sheets.core.language.Experts;
import sheets.core.language.Language;
import sheets.core.program.FileImage;
import sheets.core.program.Revision;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.core.text.English;
import sheets.core.text.FileText;
import sheets.db.StoreException;
import sheets.db.StoreView;

/** Reads one file that may have changed, and does all the work that needs no batch. Runs on any thread. */
record FileReading(WorkingTree tree, Experts experts, StoreView stored) {

    /**
     * A file to look at.
     *
     * @param stamp null for one that is no longer there
     * @param known null for one that is new
     */
    record Job(String path, @Nullable Stamp stamp, @Nullable FileRow known, String declaredCharset) {}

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
            @Nullable Revision revision,
            @Nullable String problem) {}

    Result read(Job job) {
        Optional<byte[]> bytes;
        try {
            bytes = job.stamp() == null ? Optional.empty() : tree.read(job.path());
        } catch (IOException failure) {
            String problem = "Skipped " + job.path() + ": " + English.causeOf(failure) + ".";
            return new Result(job, Finding.ABSENT, removal(job), problem);
        }
        Charset declared = job.declaredCharset().isEmpty() ? null : Charset.forName(job.declaredCharset());
        Language language = experts.forPath(job.path());
        Optional<FileText> file = bytes.flatMap(content -> language.read(content, declared));
        if (file.isEmpty()) {
            return new Result(job, bytes.isPresent() ? Finding.BINARY : Finding.ABSENT, removal(job), null);
        }
        FileRow known = job.known();
        if (known == null) {
            return new Result(job, Finding.TEXT, Revision.added(FileImage.of(job.path(), file.get(), language)), null);
        }
        FileOutline before = outlineOf(known);
        FileText old = before.readText(stored);
        // Detection may choose another charset for bytes that Sheets wrote. The store must then
        // agree with a fresh import.
        if (Arrays.equals(old.bytes(), file.get().bytes())
                && old.charset().equals(file.get().charset())
                && known.signature() == language.signature()) {
            return new Result(job, Finding.SAME, null, null);
        }
        FileImage after = FileImage.of(job.path(), file.get(), language);
        SplitText oldSide = new SplitText(old.text(), before.nodes());
        SplitText newSide = new SplitText(file.get().text(), after.nodes());
        Ancestry ancestry = new Ancestry(oldSide, newSide);
        Map<Integer, Long> claims = new Recollection(stored, before, oldSide, newSide).apply(ancestry);
        ancestry.followOutsideChange();
        return new Result(
                job,
                Finding.TEXT,
                Revision.changed(before, oldSide, after, newSide, ancestry).claiming(claims),
                null);
    }

    private @Nullable Revision removal(Job job) {
        FileRow known = job.known();
        if (known == null) {
            return null;
        }
        FileOutline before = outlineOf(known);
        return Revision.removed(before, before.readText(stored).text());
    }

    private FileOutline outlineOf(FileRow row) {
        return stored.get(Tables.OUTLINES, row.id())
                .orElseThrow(() -> StoreException.damaged("a file has lost its outline"));
    }
}
