package sheets.core.files.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import sheets.core.model.Splice;

class FindReplacePatternTest {

    @Test
    void plainTextMeansItselfInThePatternAndInTheReplacement() {
        assertThat(replace(new FindReplacePattern("a.b($)\\E", false, false, false), "A.B($)\\E axb", "$1\\n"))
                .isEqualTo("$1\\n axb");
    }

    @Test
    void aWholeWordEndsWhereANameDoes() {
        assertThat(replace(new FindReplacePattern("é|b", true, true, true), "é aé é_ b$ (b) É", "x"))
                .isEqualTo("x aé é_ b$ (x) É");
    }

    @Test
    void aReplacementHasGroupsAndEscapes() {
        assertThat(replace(
                        new FindReplacePattern("^(?<key>\\w+)=(\\d)?", true, false, true), "a=1\nb=", "$2\\t${key}\\$"))
                .isEqualTo("1\ta$\n\tb$");
    }

    @Test
    void mistakesAndRunawaysAreRefused() {
        assertThatThrownBy(() -> new FindReplacePattern("a)(b", true, true, true).compile())
                .hasMessageContaining("not a Java regular");
        assertThatThrownBy(() -> replace(new FindReplacePattern("a", true, false, true), "a", "$1"))
                .hasMessageContaining("no group $1");
        assertThatThrownBy(() -> replace(new FindReplacePattern("(.*a){25}x", true, false, true), "a".repeat(60), ""))
                .hasMessageContaining("stopped");
    }

    private static String replace(FindReplacePattern pattern, String text, String replacement) {
        return Splice.applyAll(text, pattern.splicesIn(pattern.compile(), text, replacement));
    }
}
