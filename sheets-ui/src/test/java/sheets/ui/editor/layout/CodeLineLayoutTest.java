package sheets.ui.editor.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.TokenizedText;

class CodeLineLayoutTest {

    @Test
    void stripsCoverEveryShownCharacterOnceAndFit() {
        var random = new Random(1);
        for (int round = 0; round < 300; round++) {
            String text = random.ints(random.nextInt(200), 0, 12)
                    .mapToObj(
                            List.of("a", "word", " ", "  ", "\t", "\n", ",", "日", "😀", "x".repeat(45), "(", "b")::get)
                    .collect(Collectors.joining());
            var layout = new CodeLineLayout(text, 30, true, 4, new BitSet());
            var joined = new StringBuilder();
            for (int strip = 0; strip < layout.size(); strip++) {
                String shown = text.substring(layout.start(strip), layout.end(strip));
                joined.append(strip > 0 && layout.startsLine(strip) ? "\n" : "").append(shown);
                assertThat(layout.indent(strip) + shown.length()).as(text).isLessThanOrEqualTo(31);
                assertThat(shown).as(text).doesNotStartWith("😀".substring(1));
                assertThat(layout.stripOf(layout.start(strip))).as(text).isEqualTo(strip);
            }
            assertThat(joined.toString()).isEqualTo(text);
        }
    }

    @Test
    void onlyTheCommentsAndAnnotationsAboveADeclarationAreHidden() {
        ExpertRegistry experts = ExpertRegistryFactory.load(warning -> {});
        TokenizedText method = TokenizedText.of(
                "/** A\n */\n@A(b = {\n 1}) // why\n@C\n@D void f() {\n// kept\n}",
                text -> experts.highlight("A.java", text));

        assertThat(LeadingCommentFinder.hiddenLines(method, true, false).stream())
                .containsExactly(0, 1);
        assertThat(LeadingCommentFinder.hiddenLines(method, false, true).stream())
                .containsExactly(2, 4);
        assertThat(LeadingCommentFinder.hiddenLines(method, true, true).stream())
                .containsExactly(0, 1, 2, 3, 4);
        assertThat(LeadingCommentFinder.hiddenLines(method.after("// all"), true, true).stream())
                .isEmpty();
    }
}
