package sheets.ui.look;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Font;
import java.awt.FontMetrics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathShortenerTest {
    private static final FontMetrics ONE_PIXEL_EACH = new FontMetrics(new Font(Font.MONOSPACED, Font.PLAIN, 1)) {
        @Override
        public int stringWidth(String text) {
            return text.length();
        }
    };

    @ParameterizedTest
    @CsvSource({"18, src/shop/Cart.java", "17, …shop/Cart.java", "14, …Cart.java", "0, …Cart.java"})
    void theLastStepsAreKept(int room, String expected) {
        assertThat(PathShortener.fitting("src/shop/Cart.java", '/', ONE_PIXEL_EACH, room))
                .isEqualTo(expected);
    }
}
