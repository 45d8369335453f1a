package sheets.ui.panel.build;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.ui.look.ThemeColor;
import sheets.ui.panel.build.AnsiDecoder.Span;

class AnsiDecoderTest {
    private final AnsiDecoder decoder = new AnsiDecoder();

    @Test
    void aCodeOrALineEndMayBeSplitBetweenPieces() {
        assertThat(decoder.decode("a\033[1;3")).containsExactly(new Span("a", ThemeColor.TEXT));
        assertThat(decoder.decode("1mb\r")).containsExactly(new Span("b", ThemeColor.ERROR));
        assertThat(decoder.decode("\n\033[2K\033[mc"))
                .containsExactly(new Span("\n", ThemeColor.ERROR), new Span("c", ThemeColor.TEXT));
    }

    @Test
    void anEndlessLineIsBroken() {
        assertThat(decoder.decode("x".repeat(4_500)).get(0).text().lines().map(String::length))
                .containsExactly(2_000, 2_000, 500);
    }
}
