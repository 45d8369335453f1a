package sheets.service.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheets.core.model.Splice;

class MinimalTextEditFinderTest {
    @Test
    void onlyTheChangedWordsAreReplaced() {
        assertThat(MinimalTextEditFinder.between("a\ntotal + total;\n", "a\ntotals + totals;\n"))
                .containsExactly(new Splice(2, 7, "totals"), new Splice(10, 15, "totals"));
    }

    @Test
    void theSplicesAlwaysGiveTheNewText() {
        var random = new Random(1);
        List<String> pieces = List.of("a", "b", " ", "\n", "\n", ";", "😀");
        Supplier<String> text = () -> random.ints(random.nextInt(25), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        for (int round = 0; round < 2_000; round++) {
            String before = text.get();
            String after = text.get();

            assertThat(Splice.applyAll(before, MinimalTextEditFinder.between(before, after)))
                    .as(before)
                    .isEqualTo(after);
        }
    }
}
