package sheets.ui.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class FuzzyTest {

    @Test
    void ranksExactThenPrefixThenHumpsThenTheRest() {
        List<String> bestFirst =
                List.of("tot", "total", "totalPrice", "toOtherType", "grandTotal", "subtotal", "throwIt");
        assertThat(bestFirst.stream().map(name -> Fuzzy.score("tot", name)))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates()
                .doesNotContain(Fuzzy.NO_MATCH);
    }

    @Test
    void humpsMayNeedALaterWordThanTheFirstThatFits() {
        assertThat(Fuzzy.score("SBu", "StringBlockBuilder")).isGreaterThan(Fuzzy.score("SBu", "Isbut"));
        assertThat(Fuzzy.score("mv", "MAX_VALUE")).isGreaterThan(Fuzzy.score("mv", "remove"));
    }

    @Test
    void lettersOutOfOrderDoNotFit() {
        assertThat(Fuzzy.score("lat", "total")).isEqualTo(Fuzzy.NO_MATCH);
    }
}
