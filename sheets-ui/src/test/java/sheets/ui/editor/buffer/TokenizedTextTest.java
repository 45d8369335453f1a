package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.StyledToken;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.language.ExpertRegistry;

class TokenizedTextTest {
    private static final List<String> PIECES = List.of(
            "/*", "*/", "\"", "\"\"\"\n", "//", "\n", "{", ")", "@", "record ", "x", "1", "'", "```\n", "# ", "");

    @ParameterizedTest
    @ValueSource(strings = {"src/main/java/shop/Cart.java", "docs/guide.md"})
    void scanningAroundEachEditAgreesWithScanningAll(String path) throws IOException {
        ExpertRegistry experts = ExpertRegistryFactory.load(warning -> {});
        Function<String, List<StyledToken>> highlighter = text -> experts.highlight(path, text);
        String text = Files.readString(Path.of(System.getProperty("sheets.checkout"), "testdata/shop", path));
        TokenizedText colouring = TokenizedText.of(text.repeat(20_000 / text.length()), highlighter);
        var random = new Random(1);
        for (int step = 0; step < 300; step++) {
            int at = random.nextInt(colouring.text().length() - 4);
            colouring = colouring.after(colouring.text().substring(0, at)
                    + PIECES.get(random.nextInt(PIECES.size()))
                    + colouring.text().substring(at + random.nextInt(4)));

            TokenizedText now = colouring;
            assertThat(IntStream.range(0, now.size())
                            .mapToObj(i -> new StyledToken(now.start(i), now.end(i), now.style(i)))
                            .toList())
                    .as("step %d, at %d", step, at)
                    .isEqualTo(highlighter.apply(now.text()));
        }
    }
}
