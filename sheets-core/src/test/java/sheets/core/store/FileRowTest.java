package sheets.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.db.ByteSink;
import sheets.db.ByteSource;

class FileRowTest {
    @Test
    void aRowWithNoDigestHasItsFileReadAgain() {
        Stamp stamp = new Stamp(1, 2, 3, 4);
        ByteSink row = new ByteSink().number(7);
        Stamp.CODEC.write(row, stamp);
        assertThat(FileRow.CODEC.read(new ByteSource(row.string("").signed(99).toBytes())))
                .isEqualTo(new FileRow(7, stamp, "", FileRow.UNSPLIT, 0));
    }
}
