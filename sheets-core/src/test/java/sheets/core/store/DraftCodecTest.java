package sheets.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.db.ByteSink;
import sheets.db.ByteSource;

class DraftCodecTest {
    @Test
    void aRowWithNoBranchIsADraftThatBelongsOnAll() {
        byte[] row = new ByteSink().number(7).fixed(9).string("text").toBytes();
        assertThat(new DraftCodec().read(new ByteSource(row)))
                .containsExactly(new Draft(new FragmentId(7), new Edition(9), "text", ""))
                .allMatch(draft -> draft.belongsOn("main"));
    }
}
