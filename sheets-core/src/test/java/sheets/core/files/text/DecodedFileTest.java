package sheets.core.files.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;

class DecodedFileTest {

    @ParameterizedTest
    @CsvSource({
        "61c3a9, '', UTF-8, aé",
        "61e9, '', windows-1252, aé",
        "6180, '', windows-1252, a€",
        "61e9, UTF-8, windows-1252, aé",
        "c3a9c3a9e9, '', UTF-8, éé\uFFFD",
        "efbfbd, '', UTF-8, \uFFFD",
        "61c3a9, ISO-8859-1, ISO-8859-1, aÃ©",
        "efbbbf61c3a9, ISO-8859-1, UTF-8, aé",
        "fffe6100e900, '', UTF-16LE, aé",
        "006100e9, UTF-16BE, UTF-16BE, aé"
    })
    void aMarkBeatsADeclarationWhichBeatsDetection(String hex, String declared, String charset, String text) {
        DecodedFile file = DecodedFile.detect(hex(hex), declared.isEmpty() ? null : Charset.forName(declared))
                .orElseThrow();
        assertThat(file.charset().name()).isEqualTo(charset);
        assertThat(file.text()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, größe",
        "windows-1252, ação",
        "windows-1252, ÄÖÜ äöü ß",
        "windows-1251, Это комментарий к коду",
        "Shift_JIS, 日本語のコメントです",
        "GB18030, 这是一个中文注释",
        "EUC-KR, 한국어 주석입니다"
    })
    void anUndeclaredEncodingIsDetected(String charset, String comment) {
        String code = "class Old {\n  // " + comment + "\n  int n;\n}\n";
        assertThat(DecodedFile.detect(code.getBytes(Charset.forName(charset)), null))
                .map(DecodedFile::text)
                .contains(code);
    }

    @Test
    void aZeroByteMeansBinary() {
        assertThat(DecodedFile.detect(hex("610062"), null)).isEmpty();
    }

    @Test
    void sourceCodeMayHaveZerosButABinaryFileWithItsEndingStaysBinary() {
        String code = "char c = '\0'; // \1\2\3 größe";
        assertThat(DecodedFile.detectSource(code.getBytes(Charset.forName("UTF-8")), null))
                .map(DecodedFile::text)
                .contains(code);
        for (String binary : List.of("0005160700020000", "6100620063006400", "cafebabe0000003d000f0a000200030700")) {
            assertThat(DecodedFile.detectSource(hex(binary), null)).as(binary).isEmpty();
        }
    }

    @Test
    void unchangedLinesKeepTheirLineEndsAndNewOnesTakeTheCommonest() {
        assertThat(rewrite("a\nb\r\nc\rd\r\ne", "a\nnew\nb\nc!\nd\ne\nf")).isEqualTo("a\nnew\r\nb\r\nc!\rd\r\ne\r\nf");
    }

    @Test
    void aStrayByteSurvivesChangesOnBothSidesOfIt() {
        DecodedFile file = new DecodedFile(hex("41e942c3a9"), UTF_8);
        assertThat(whole(file, "x\uFFFDy").bytes()).isEqualTo(hex("78e979"));
    }

    @Test
    void aCharacterWithTwoSpellingsKeepsItsOwn() {
        DecodedFile file = new DecodedFile(hex("41879081e042"), Charset.forName("MS932"));
        assertThat(whole(file, "x≒≒y").bytes()).isEqualTo(hex("78879081e079"));
    }

    @Test
    void anEncodingWithShiftStatesCanBeEdited() {
        Charset jis = Charset.forName("ISO-2022-JP");
        assertThat(whole(new DecodedFile("a日本b".getBytes(jis), jis), "a日x本b").bytes())
                .isEqualTo("a日x本b".getBytes(jis));
    }

    @Test
    void aCharacterThatTheEncodingLacksIsNamed() {
        assertThatThrownBy(() -> whole(new DecodedFile(hex("e9"), ISO_8859_1), "é Ω"))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("'Ω' (U+03A9)", "ISO-8859-1");
    }

    @Property(seed = "1", tries = 2000)
    void anyRewriteReadsBackAsAskedAndNoRewriteMovesNothing(
            @ForAll("texts") String old, @ForAll("texts") String wanted, @ForAll("charsets") String charset) {
        DecodedFile file = DecodedFile.detect(("\uFEFF" + old).getBytes(Charset.forName(charset)), null)
                .orElseThrow();
        assertThat(whole(file, LineIndex.withLf(old)).bytes()).isEqualTo(file.bytes());
        DecodedFile changed = whole(file, LineIndex.withLf(wanted));
        assertThat(LineIndex.withLf(changed.text())).isEqualTo(LineIndex.withLf(wanted));
        assertThat(changed.format().byteOrderMark()).isTrue();
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("a", "b", " ", "\n", "\r", "\r\n", "é", "😀", "😁", "\u2028")
                .list()
                .ofMaxSize(14)
                .map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<String> charsets() {
        return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE");
    }

    private static String rewrite(String old, String wanted) {
        return whole(new DecodedFile(old.getBytes(UTF_8), UTF_8), wanted).text();
    }

    private static DecodedFile whole(DecodedFile file, String wanted) {
        return file.splice("f", List.of(new Splice(0, file.text().length(), wanted)))
                .file();
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }
}
