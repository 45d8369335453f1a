package sheets.core.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import sheets.core.archive.ascii.ArchiveRecordReader;
import sheets.core.archive.ascii.ArchiveRecordWriter;
import sheets.core.model.Draft;

/** Reads and writes an archive of only drafts. It needs no store, so it never waits for the project's writer. */
public final class DraftArchiveCodec {
    private DraftArchiveCodec() {}

    public static void write(List<Draft> drafts, OutputStream out) throws IOException {
        var writer = new ArchiveRecordWriter(out);
        for (Draft draft : drafts) {
            writer.write(UserDataArchiveCodec.ofDraft(draft));
        }
        writer.finish();
    }

    public static List<Draft> read(InputStream in) throws IOException {
        var reader = new ArchiveRecordReader(in);
        List<Draft> drafts = new ArrayList<>();
        for (var record = reader.next(); record.isPresent(); record = reader.next()) {
            drafts.add(UserDataArchiveCodec.toDraft(record.get()));
        }
        return drafts;
    }
}
