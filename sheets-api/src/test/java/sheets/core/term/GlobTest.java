package sheets.core.term;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {

    @ParameterizedTest
    @CsvSource({
        "**/Cart.java, Cart.java, true",
        "**/Cart.java, a/b/Cart.java, true",
        "**/Cart.java, a/MyCart.java, false",
        "src/*.java, src/A.java, true",
        "src/*.java, src/a/A.java, false",
        "**/test/**, a/test/b/C.java, true",
        "**/test/**, a/attest/C.java, false",
        "a?b, a/b, false",
        "a.[b], a.[b], true"
    })
    void aStarStaysWithinAFolder(String glob, String path, boolean fits) {
        assertThat(Glob.forPaths(glob).matches(path)).isEqualTo(fits);
    }

    @Test
    void manyStarsDoNotBacktrack() {
        assertThat(Glob.forNames("*a".repeat(200) + "b").matches("a".repeat(5000)))
                .isFalse();
    }
}
