package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input past each stated limit, in a real process with a heap of 256 MB. */
class InputLimitsTest {
    @TempDir
    Path scratch;

    private CliSandbox shop;

    @BeforeEach
    void openTheShop() {
        shop = CliSandbox.shop(scratch.resolve("shop"));
    }

    @Test
    void oversizedAndDeepFilesCostTheRestNothing() throws Exception {
        shop.write("Huge.java", "// filler\n".repeat(1_700_000));
        shop.write(
                "Largest.java",
                "class Largest {\n" + ("    int f() { return 1" + " + 1".repeat(200) + "; }\n").repeat(20_000) + "}\n");
        shop.write("Many.java", "class M { int a = new shop.Cart().total();\n" + "int f;\n".repeat(500_000) + "}");
        shop.write("many.md", "a *b*\n\n".repeat(2_000_000));
        shop.write("Nested.java", "class N {".repeat(20_000) + "}".repeat(20_000));
        shop.write("OneLine.java", "class O {" + "int a;".repeat(650_000) + "}");
        shop.write("Open.java", "{".repeat(3_900_000));
        shop.write("links.md", "[a](b) ".repeat(550_000));
        shop.write("lists.md", "- - - - - - - - - a\n".repeat(190_000));
        shop.write("short.sql", "a;".repeat(500_000));
        shop.write("stars.md", "*a ".repeat(1_300_000));
        shop.write("deep.json", "[".repeat(100_000) + "]".repeat(100_000));
        shop.write("deep.md", "> ".repeat(50_000) + "a\n");
        assertThat(inSmallHeap(0, "sync"))
                .contains(
                        "Huge.java",
                        "16 MB",
                        "Largest.java has over",
                        "Many.java has over",
                        "OneLine.java has over",
                        "links.md is one piece of text",
                        "200,000 Markdown",
                        "400,000 tokens");
        assertThat(inSmallHeap(0, "query", "callers:Cart#total")).contains("Checkout#pay");
        assertThat(shop.found("name:total kind:method")).containsExactly(CliSandbox.TOTAL);
    }

    @Test
    void aLongQueryAndARunawayPatternAreRefused() throws Exception {
        assertThat(inSmallHeap(2, "query", "name:a ".repeat(2_000))).contains("at most 10000");
        shop.write("notes.txt", "a".repeat(5_000) + "!\n");
        assertThat(inSmallHeap(1, "query", "regex:\"^(.*a){25}$\"")).contains("notes.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "text", "fields", "entries"})
    void anOversizedArchiveEntryIsRefused(String what) throws Exception {
        Path archive = scratch.resolve("big.sheets");
        try (Writer out = Files.newBufferedWriter(archive)) {
            out.write("sheets-archive 1\nproject root=1 next-id=ffffff\n"
                    + (what.equals("entries")
                            ? "sheet id=1 title=a\n"
                            : what.equals("text") ? "note id=2 lines=9999999\n" : "note id=2 "));
            for (int step = 0; step < 3_000_000; step++) {
                out.write(
                        switch (what) {
                            case "line" -> "x".repeat(30);
                            case "text" -> "|" + "x".repeat(30) + "\n";
                            case "fields" -> " f" + step + "=1";
                            default -> "entry view=full of=" + Integer.toHexString(step + 2) + "\n";
                        });
            }
        }
        assertThat(inSmallHeap(1, "undump", archive.toString())).contains("malformed at line", "Nothing was changed");
        shop.run("check");
    }

    private String inSmallHeap(int status, String... arguments) throws Exception {
        var builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName())
                .directory(shop.root.toFile())
                .redirectErrorStream(true);
        builder.command().addAll(List.of(arguments));
        Process process = builder.start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isEqualTo(status);
        assertThat(said).doesNotContain("out of memory", "has a bug");
        return said;
    }
}
