package sheets.core.storage.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.db.RowReader;
import sheets.db.RowWriter;

class FileRowTest {
    @Test
    void aRowWithNoDigestHasItsFileReadAgain() {
        FileStamp stamp = new FileStamp(1, 2, 3, 4);
        RowWriter row = new RowWriter().number(7);
        FileStamp.CODEC.write(row, stamp);
        assertThat(FileRow.CODEC.read(new RowReader(row.string("").signed(99).toBytes())))
                .isEqualTo(new FileRow(7, stamp, "", FileRow.UNSPLIT, 0));
    }
}
