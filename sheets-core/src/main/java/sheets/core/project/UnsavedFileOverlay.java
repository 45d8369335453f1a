package sheets.core.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.files.text.DecodedFile;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;
import sheets.core.storage.writer.MatchedFileChangeWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.WriteBatch;

/** A text that replaces a file's, or adds a file, in snapshots that only one reader sees. Thread-safe. */
public final class UnsavedFileOverlay {
    private final String path;
    private final String text;
    private @Nullable FileReadyToStore split;

    /** It splits and indexes the text when it is first used, and only then. */
    public UnsavedFileOverlay(String path, String text) {
        this.path = path;
        this.text = text;
    }

    /**
     * A snapshot as it would be if the texts were saved, except that live sheets and the sentinels' facts are not
     * updated. It stores nothing, never waits for the writer, and is valid until {@code saved} is closed.
     */
    public static ProjectSnapshot overlay(ProjectSnapshot saved, Collection<UnsavedFileOverlay> texts) {
        if (texts.isEmpty()) {
            return saved;
        }
        WriteBatch batch = saved.view().scratch();
        var writer = new MatchedFileChangeWriter(new TransactionChangeLog(batch, 0));
        List<MatchedFileChange> changes =
                texts.stream().map(text -> text.changeFrom(saved)).toList();
        changes.forEach(writer::release);
        changes.forEach(change -> writer.install(change, FileStamp.invalid(0), ""));
        return saved.withView(batch);
    }

    private MatchedFileChange changeFrom(ProjectSnapshot saved) {
        FileReadyToStore after = split(saved.experts());
        SnapshotFile before = saved.file(path).orElse(null);
        if (before == null) {
            return MatchedFileChange.added(after);
        }
        var oldSide = new FileTextWithOutline(
                before.content().text(), before.outline().nodes());
        var newSide = new FileTextWithOutline(text, after.nodes());
        var matcher = new SameFileFragmentMatcher(oldSide, newSide);
        matcher.followOutsideChange();
        return MatchedFileChange.changed(before.outline(), oldSide, after, newSide, matcher);
    }

    private synchronized FileReadyToStore split(ExpertRegistry experts) {
        if (split == null) {
            split = FileReadyToStore.of(path, new DecodedFile(text.getBytes(UTF_8), UTF_8), experts.forPath(path));
        }
        return split;
    }
}
