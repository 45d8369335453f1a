package sheets.java.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.StyledToken;

class JavaSyntaxHighlighterTest {

    @Test
    void eachSortOfTokenHasItsStyle() {
        String text = "/** d */ @a.B \\u0069nt n = f(1, \"s\") # // c\n'x";
        assertThat(JavaSyntaxHighlighter.highlight(text))
                .extracting(token -> token.style() + " " + text.substring(token.start(), token.end()))
                .containsExactly(
                        "DOC_COMMENT /** d */",
                        "ANNOTATION @",
                        "ANNOTATION a",
                        "ANNOTATION .",
                        "ANNOTATION B",
                        "KEYWORD \\u0069nt",
                        "BRACKET (",
                        "NUMBER 1",
                        "STRING \"s\"",
                        "BRACKET )",
                        "ERROR #",
                        "COMMENT // c",
                        "STRING 'x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "«record» R(«int» record) { «void» record(R var) { «var» var = record.record(var); } }",
                "«sealed» «interface» S «permits» T {} «non»«-»«sealed» «class» T { «int» permits = non - sealed; }",
                "«case» 1 -> { «yield» yield + 1; yield = 2; yield++; «yield» -1; Thread.yield(); }",
                "«case» P(«int» when) «when» when > 0 -> when(x); «case» String when -> f(when);",
                "«import» «module» a.b; «open» «module» a.to { «requires» «transitive» b; «exports» c «to» d; }",
                "«int» module, open, to, with; requires(x);"
            })
    void aContextualKeywordIsOneOnlyInItsPlace(String marked) {
        StringBuilder text = new StringBuilder(marked.replaceAll("[«»]", ""));
        List<StyledToken> tokens = new ArrayList<>(JavaSyntaxHighlighter.highlight(text.toString()));
        Collections.reverse(tokens);
        tokens.stream()
                .filter(token -> token.style() == StyledToken.Style.KEYWORD)
                .forEach(token -> text.insert(token.end(), '»').insert(token.start(), '«'));
        assertThat(text).hasToString(marked);
    }
}
