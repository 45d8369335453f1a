package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.files.text.UnifiedDiff;

class DumpAndUndumpTest {
    @TempDir
    Path scratch;

    private CliSandbox shop;
    private String archive;

    @BeforeEach
    void workInTheShop() {
        shop = CliSandbox.shop(scratch.resolve("shop"));
        shop.write(
                SHOP + "Old.java",
                "package shop; \r\nclass Old { String s = \"caf\u00e9 \\\\ {{\"; }".getBytes(ISO_8859_1));
        shop.sheet("Work", TOTAL, "Cart#money", CART + ":22", "Old");
        shop.run("sheet", "separator", "Work");
        shop.run("sheet", "note", "Work", "Größe\n\tend");
        shop.sheet("Release", TOTAL);
        shop.run("sheet", "freeze", "Release");
        shop.run("sheet", "new", "Todo", "--query", "text:TODO or kind:field in:Cart");
        shop.run("sheet", "remove", "Todo", "Cart#lines");
        shop.run("attr", TOTAL, "see-also", "--add", "Percent#apply");
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        shop.edit("Old#s", "{{", "{{{");
        shop.run("destroy", "Cart#money");
        archive = shop.run("dump", "-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"as written", "CRLF", "BOM", "UTF-16", "trailing spaces stripped"})
    void anEmptyFolderBecomesTheProject(String journey) throws IOException {
        assertThat(archive).matches("[ -~\n]*").contains("|        return sum;");
        byte[] arrived = switch (journey) {
            case "CRLF" -> archive.replace("\n", "\r\n").getBytes(UTF_8);
            case "BOM" -> ("\uFEFF" + archive).getBytes(UTF_8);
            case "UTF-16" -> archive.getBytes(StandardCharsets.UTF_16);
            case "trailing spaces stripped" -> archive.replaceAll(" +\n", "\n").getBytes(UTF_8);
            default -> archive.getBytes(UTF_8);
        };
        CliSandbox copy = empty();
        assertThat(copy.attempt(arrived, "undump", "-").out()).startsWith("Recreated");
        assertThat(copy.files()).isEqualTo(shop.files());
        assertThat(copy.run("dump", "-")).isEqualTo(archive);
        copy.run("check");
    }

    @Test
    void aOneLineEditChangesAFewLines() {
        shop.edit("Percent#apply", "round", "floor");
        String diff = UnifiedDiff.of("a", archive, "b", shop.run("dump", "-"));
        assertThat(diff.lines().skip(2).filter(line -> line.matches("[-+].*"))).hasSizeBetween(2, 8);
    }

    @Test
    void whereThereAreFilesItRestoresTheStoreAndCatchesUp() throws IOException {
        CliSandbox clone = empty();
        shop.files().forEach((path, bytes) -> clone.write(path, bytes.getBytes(ISO_8859_1)));
        clone.replace(CART, "sum = 1", "sum = 2");
        clone.delete("pom.xml");
        Map<String, String> files = clone.files();
        assertThat(clone.pipe(archive, "undump", "-")).startsWith("Restored");
        assertThat(clone.files()).isEqualTo(files);
        assertThat(clone.column("id", "sheet", "show", "Work")).isEqualTo(shop.column("id", "sheet", "show", "Work"));
        assertThat(clone.records("history", TOTAL)).hasSize(3);
    }

    @Test
    void whereThereIsAStoreItMergesOnceAndCanBeUndone() throws IOException {
        CliSandbox other = empty();
        other.write("A.java", "class A { int shiftsEveryId; }");
        CliSandbox.shop(other.root);
        other.sheet("Work", "Item");
        other.sheet("Todo");
        Map<String, String> files = other.files();
        other.pipe(archive, "undump", "-");
        assertThat(other.run("sheet", "list")).isEqualTo("Work\nTodo\nRelease\nTodo (2)\n");
        assertThat(other.listed("Work"))
                .startsWith("shop.Item", TOTAL, "shop.Cart#money(int)", "shop.Cart#comment@1", "shop.Old");
        assertThat(other.listed("Todo (2)")).containsExactly("shop.Cart#changes", "shop.Percent#apply(int)");
        assertThat(other.run("attr", TOTAL, "see-also")).isEqualTo("shop.Percent#apply(int)\n");
        assertThat(other.files()).isEqualTo(files);
        String merged = other.run("dump", "-");
        other.pipe(archive, "undump", "-");
        assertThat(other.run("dump", "-")).isEqualTo(merged);
        other.run("check");
        other.run("undo");
        assertThat(other.run("sheet", "list")).isEqualTo("Work\nTodo\n");
    }

    @Test
    void oneSheetTravelsAlone() {
        String one = shop.run("dump", "-", "--sheet", "Release");
        assertThat(one).doesNotContain("Größe", "Wishlist", "title=Work");
        CliSandbox other = CliSandbox.shop(scratch.resolve("other"));
        other.edit(TOTAL, "sum = 0", "sum = 5");
        other.pipe(one, "undump", "-");
        assertThat(other.run("sheet", "diff", "Release")).contains("-        int sum = 0;\n+        int sum = 5;");
        other.run("check");
    }

    @Test
    void aRecordOfAnUnknownTypeIsKeptAndWrittenBack() throws IOException {
        String foreign = "sketch colour=red lines=1\n|a box\n";
        CliSandbox copy = empty();
        copy.pipe(archive.replaceFirst("end\n$", foreign + "end\n"), "undump", "-");
        assertThat(copy.run("dump", "-")).contains(foreign);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            path=pom.xml      ~ path=../pom.xml    ~ does not stay among
            path=pom.xml      ~ path=.GIT/config   ~ does not stay among
            path=pom.xml      ~ path=docs          ~ also a folder
            charset=UTF-8     ~ charset=Klingon    ~ cannot be the charset
            view=full         ~ view=full view=toc ~ name=value
            entry of=         ~ entry of=ff        ~ not in the archive
            return sum;       ~ return \\q;        ~ no escape
            return sum;       ~ return süm;        ~ not printable ASCII
            int sum = 0;      ~ int sum = 9;       ~ is not what it was
            from=0:0          ~ from=900:0         ~ cannot be the from
            """)
    void aMalformedOneIsRefusedWithItsLine(String old, String replacement, String cause) throws IOException {
        CliSandbox copy = empty();
        String broken = archive.replaceFirst(Pattern.quote(old), Matcher.quoteReplacement(replacement));
        assertThat(copy.fails(1, broken, "undump", "-"))
                .containsPattern("at line \\d+: ")
                .contains(cause);
        assertThat(copy.root).isEmptyDirectory();
    }

    @Test
    void oneThatIsCutOrNewerIsRefused() throws IOException {
        CliSandbox copy = empty();
        for (int cut = 0; cut < archive.length() - 1; cut += 997) {
            assertThat(copy.fails(1, archive.substring(0, cut), "undump", "-")).containsPattern("at line \\d+: ");
        }
        assertThat(copy.fails(1, archive.replaceFirst("1", "2"), "undump", "-")).contains("format 2", "Upgrade");
    }

    @Test
    void dumpOverwritesOnlyAnArchive() {
        shop.run("dump", "../shop.archive");
        shop.run("dump", "../shop.archive");
        assertThat(shop.read("../shop.archive")).isEqualTo(archive);
        assertThat(shop.fails(1, "", "dump", "pom.xml")).contains("not an archive");
        assertThat(shop.fails(1, "", "dump", "../shop.archive", "--sheet", "Work"))
                .contains("of one sheet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise", "deleted", "emptied", "cut", "older"})
    void aRuinedStoreIsRebuiltFromItsCopy(String ruin) throws IOException {
        Path store = shop.root.resolve(".sheets/store.mv.db");
        byte[] older = Files.readAllBytes(store);
        shop.edit(TOTAL, "total", "sum");
        List<String> sheets = List.of("Work", "Release", "Todo");
        List<String> before =
                sheets.stream().map(name -> shop.run("sheet", "show", name)).toList();
        String id = shop.id("Cart#sum");
        byte[] noise = new byte[older.length];
        new Random(1).nextBytes(noise);
        switch (ruin) {
            case "noise" -> Files.write(store, noise);
            case "deleted" -> Files.delete(store);
            case "emptied" -> Files.write(store, new byte[0]);
            case "cut" -> Files.write(store, Arrays.copyOf(Files.readAllBytes(store), 20_000));
            default -> Files.write(store, older);
        }
        assertThat(shop.attempt(new byte[0], "sync").err()).contains("rebuilt", "ASCII copy");
        assertThat(sheets.stream()
                        .map(name -> shop.run("sheet", "show", name).replaceAll("separator@\\d+", "separator@1")))
                .isEqualTo(before);
        assertThat(shop.id("Cart#sum")).isEqualTo(id);
        assertThat(shop.run("attr", id, "see-also")).contains("apply");
        shop.run("check");
    }

    private CliSandbox empty() throws IOException {
        return new CliSandbox(Files.createDirectory(scratch.resolve("copy")));
    }
}
