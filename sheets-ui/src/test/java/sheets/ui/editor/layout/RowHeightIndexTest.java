package sheets.ui.editor.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowHeightIndexTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 64, 100})
    void agreesWithAddingUp(int size) {
        var random = new Random(size);
        int[] heights = new int[size];
        Arrays.fill(heights, 10);
        var index = new RowHeightIndex(size, 10);
        for (int step = 0; step < 200; step++) {
            int changed = random.nextInt(size);
            heights[changed] = 1 + random.nextInt(50);
            index.set(changed, heights[changed]);
            int asked = random.nextInt(size);
            int offset = Arrays.stream(heights, 0, asked).sum();
            assertThat(index.offsetOf(asked)).isEqualTo(offset);
            assertThat(index.indexAt(offset)).isEqualTo(asked);
            assertThat(index.indexAt(offset + heights[asked] - 1)).isEqualTo(asked);
        }
        assertThat(index.indexAt(-5)).isZero();
        assertThat(index.indexAt(index.total())).isEqualTo(size);
    }
}
