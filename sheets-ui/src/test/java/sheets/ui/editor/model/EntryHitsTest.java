package sheets.ui.editor.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheets.core.model.TextRange;

class EntryHitsTest {
    private static final String METHOD = """
        void f() {
            start();
            hit(1);
            next();
            skipped();

            before();
            hit(2);
        }""";

    @Test
    void eachHitHasOneLineOfContextThatHasWords() {
        assertThat(shown(METHOD)).isEqualTo("[hit](1);|next();|before();|[hit](2);");
    }

    @Test
    void hitsMoveWithTheirTextAndNewLinesAreShown() {
        assertThat(shown(METHOD.replace("hit(1);", "x = hit(1);\n    more();")))
                .isEqualTo("x = [hit](1);|more();|next();|before();|[hit](2);");
    }

    @Test
    void anEditedHitLosesItsMarkAndKeepsItsLine() {
        assertThat(shown(METHOD.replace("hit(1)", "hot(1)"))).isEqualTo("hot(1);|next();|before();|[hit](2);");
    }

    @Test
    void aNewLineIsShownWhicheverOfTwoEqualLinesItIs() {
        assertThat(shown(METHOD.replace("start();", "start();\n    start();")))
                .startsWith("start();|start();|[hit](1);");
    }

    @Test
    void somethingIsShownWhenEveryShownLineIsDeleted() {
        assertThat(shown("void f() {\n}")).isEqualTo("}");
        assertThat(shown("")).isEmpty();
    }

    private static String shown(String edited) {
        List<TextRange> found = Pattern.compile("hit")
                .matcher(METHOD)
                .results()
                .map(it -> new TextRange(it.start(), it.end()))
                .toList();
        EntryHits.InText hits = new EntryHits(METHOD, found).in(edited);
        var marked = new StringBuilder(edited);
        for (int index = hits.ranges().size() - 1; index >= 0; index--) {
            marked.insert(hits.ranges().get(index).end(), ']')
                    .insert(hits.ranges().get(index).start(), '[');
        }
        List<String> lines = List.of(marked.toString().split("\n", -1));
        return hits.shownLines().stream()
                .mapToObj(line -> lines.get(line).strip())
                .collect(Collectors.joining("|"));
    }
}
