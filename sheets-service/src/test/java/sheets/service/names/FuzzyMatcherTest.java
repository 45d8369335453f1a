package sheets.service.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class FuzzyMatcherTest {

    @Test
    void ranksExactThenPrefixThenHumpsThenTheRest() {
        List<String> bestFirst =
                List.of("tot", "total", "totalPrice", "toOtherType", "grandTotal", "subtotal", "throwIt");
        assertThat(bestFirst.stream().map(name -> FuzzyMatcher.score("tot", name)))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates()
                .doesNotContain(FuzzyMatcher.NO_MATCH);
    }

    @Test
    void humpsMayNeedALaterWordThanTheFirstThatFits() {
        assertThat(FuzzyMatcher.score("SBu", "StringBlockBuilder")).isGreaterThan(FuzzyMatcher.score("SBu", "Isbut"));
        assertThat(FuzzyMatcher.score("mv", "MAX_VALUE")).isGreaterThan(FuzzyMatcher.score("mv", "remove"));
    }

    @Test
    void lettersOutOfOrderDoNotFit() {
        assertThat(FuzzyMatcher.score("lat", "total")).isEqualTo(FuzzyMatcher.NO_MATCH);
    }
}
