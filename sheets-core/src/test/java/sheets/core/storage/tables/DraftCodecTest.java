package sheets.core.storage.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.db.RowReader;
import sheets.db.RowWriter;

class DraftCodecTest {
    @Test
    void aRowWithNoBranchIsADraftThatBelongsOnAll() {
        byte[] row = new RowWriter().number(7).fixed(9).string("text").toBytes();
        assertThat(new DraftCodec().read(new RowReader(row)))
                .containsExactly(new Draft(new FragmentId(7), new Edition(9), "text", ""))
                .allMatch(draft -> draft.belongsOn("main"));
    }
}
