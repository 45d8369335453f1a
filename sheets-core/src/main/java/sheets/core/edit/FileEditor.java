package sheets.core.edit;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.files.FileUpdate;
import sheets.core.files.WorkingTree;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.program.ProgramWriter;
import sheets.core.program.Revision;
import sheets.core.snapshot.LoadedFile;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.db.Batch;

/** Rewrites files in the batch, and keeps the list of what must then be written to disk. */
final class FileEditor {
    private final Batch batch;
    private final WorkingTree tree;
    private final ProgramWriter program;
    private final Set<Event> events;
    private final Map<String, FileUpdate> updates = new LinkedHashMap<>();

    FileEditor(Batch batch, WorkingTree tree, ProgramWriter program, Set<Event> events) {
        this.batch = batch;
        this.tree = tree;
        this.program = program;
        this.events = events;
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

    FileOutline store(Rewrite rewrite) {
        FileOutline before = rewrite.file().outline();
        byte[] bytes = rewrite.spliced().file().bytes();
        if (bytes.length > WorkingTree.LARGEST_FILE) {
            throw new Refusal(before.path() + " would be larger than 16 MB, which is more than Sheets can hold."
                    + " Nothing was changed. Split the file, or edit it in another editor.");
        }
        if (FileText.detect(bytes, rewrite.spliced().file().charset()).isEmpty()) {
            throw new Refusal("The new text has a zero character, which would make " + before.path()
                    + " a binary file. Nothing was changed. Write it as an escape.");
        }
        FileRow row = batch.get(Tables.FILES, before.path()).orElseThrow();
        Revision revision = rewrite.toRevision();
        program.release(revision);
        record(before, bytes);
        return program.install(revision, Stamp.unsure(row.stamp().modified()), row.declaredCharset());
    }

    void delete(LoadedFile file) {
        program.release(Revision.removed(file.outline(), file.content().text()));
        record(file.outline(), null);
    }

    List<FileUpdate> updates() {
        return updates.values().stream()
                .filter(update -> !Arrays.equals(update.before(), update.after()))
                .toList();
    }

    private void record(FileOutline file, byte @Nullable [] bytes) {
        FileUpdate earlier = requireNonNull(updates.get(file.path()), "the file was not opened");
        updates.put(file.path(), new FileUpdate(file.path(), earlier.before(), bytes));
        events.add(new Event.Written(new FragmentId(file.fileId())));
    }
}
