package sheets.java.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sheets.java.JavaSampleTexts;

class ScannerTest {
    private static final String PIECES =
            "\"¦'¦\"\"\"¦\"\"\"\n¦\\¦\\u¦\\u0022¦\\uu005c¦\\u000a¦u0041¦/¦*¦/*¦*/¦//¦\n¦\r¦\r\n¦ ¦\t¦\f"
                    + "¦\032¦\0¦\013¦\177¦0¦0x¦1¦.¦...¦e¦p¦X¦_¦$¦+¦-¦a¦int¦class¦é¦🍐¦𝑥¦\uD835¦\uDC65¦\uFFFD¦\u200B¦\u0301¦€¦…"
                    + "¦#¦`¦<<<<¦<<<¦=======¦>>>>>>>¦|||||||¦@¦(¦}¦[¦;¦,";

    @Test
    void halfTypedLiteralsEndWithTheirLine() {
        check(
                "s = \"ab\\\" c\rc = 'x\r\nn",
                "IDENTIFIER(s) EQUALS(=) UNCLOSED_QUOTED(\"ab\\\" c) IDENTIFIER(c) EQUALS(=)"
                        + " UNCLOSED_QUOTED('x) IDENTIFIER(n)");
    }

    @Test
    void aTextBlockNeedsItsLineBreak() {
        check("\"\"\" ;\nx", "QUOTED(\"\") UNCLOSED_QUOTED(\" ;) IDENTIFIER(x)");
        check("\"\"\"\n a \\\"\"\" \"\"\";", "QUOTED(\"\"\"\n a \\\"\"\" \"\"\") SEMICOLON(;)");
    }

    @Test
    void aSignBelongsToANumberOnlyAfterItsExponent() {
        check("1e-3f 0xE+1 0x1.8p-2 .5", "NUMBER(1e-3f) NUMBER(0xE) OPERATOR(+) NUMBER(1) NUMBER(0x1.8p-2) NUMBER(.5)");
    }

    @Test
    void escapesAreReadAndKeepTheirPlace() {
        check(
                "\\u0069nt \\uuu007b // \\u000a x // \\\\u000a y",
                "PRIMITIVE(\\u0069nt) LBRACE(\\uuu007b) IDENTIFIER(x)");
        check("\"\\u005c\\u005c\" \\u00", "QUOTED(\"\\u005c\\u005c\") JUNK(\\) IDENTIFIER(u00)");
    }

    @Test
    void charactersBeyondAsciiAreLettersOrJunk() {
        check("𝑥1 🍐 caf\uFFFD\f\032", "IDENTIFIER(𝑥1) JUNK(🍐) IDENTIFIER(caf\uFFFD)");
    }

    @Test
    void aConflictMarkerBeginsItsLine() {
        check(">>>>>>> it's (mine\n >>>>>>>", "CONFLICT_MARKER(>>>>>>> it's (mine)" + " GREATER(>)".repeat(7));
    }

    @Test
    void theReservedWordsAreThoseOfTheLanguage() throws IOException {
        String grammar = Files.readString(Path.of("src/main/antlr4/sheets/java/lex/JavaLexer.g4"));
        List<String> words = Pattern.compile("'([a-z]{2,})'")
                .matcher(grammar)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(words)
                .hasSize(53)
                .allMatch(javax.lang.model.SourceVersion::isKeyword)
                .allMatch(JavaKeywordTable::isReserved);
        agree(String.join(" ", words));
    }

    @Test
    void theScannersAgreeOnAnyText() {
        JavaSampleTexts.all().forEach(source -> agree(source.text()));
        Random random = new Random(JavaSampleTexts.SEED);
        for (int round = 0; round < 30_000; round++) {
            agree(JavaSampleTexts.jumble(random, PIECES, 1 + random.nextInt(16)));
        }
    }

    private static void check(String text, String expected) {
        JavaTokenList tokens = FastJavaScanner.scan(text);
        assertThat(picture(text, tokens, tokens)).isEqualTo(expected);
        agree(text);
    }

    private static void agree(String text) {
        JavaTokenList fast = FastJavaScanner.scan(text);
        JavaTokenList byGrammar = AntlrJavaScanner.scan(text);
        assertThat(picture(text, fast, fast) + picture(text, fast, fast.comments()))
                .as("%s: %s", JavaSampleTexts.REPLAY, text)
                .isEqualTo(picture(text, byGrammar, byGrammar) + picture(text, byGrammar, byGrammar.comments()));
    }

    private static String picture(String text, JavaTokenList tokens, TokenSpanList spans) {
        StringJoiner picture = new StringJoiner(" ");
        for (int i = 0; i < spans.count(); i++) {
            String written = text.substring(tokens.originalOffset(spans.start(i)), tokens.originalOffset(spans.end(i)));
            picture.add(JavaLexer.VOCABULARY.getSymbolicName(spans.type(i)) + "(" + written + ")");
        }
        return picture.toString();
    }
}
