package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryOutputFormatsTest {
    @TempDir
    Path scratch;

    private CliSandbox shop;
    private BashRunner shell;

    @BeforeEach
    void makeTheShop() {
        shop = CliSandbox.shop(scratch.resolve("shop"));
        shell = new BashRunner(shop.root, scratch.resolve("home"), CliSandbox.CHECKOUT.resolve("bin"));
    }

    @Test
    void resultsAreSortedLimitedAndExplained() {
        assertThat(shop.column("name", "query", "kind:method in:Cart", "--sort", "-lines", "--limit", "2"))
                .containsExactly("total", "add");
        assertThat(shop.column("name", "query", "kind:field in:Cart", "--sort", "name"))
                .containsExactly("changes", "lines");
        assertThat(shop.fails(2, "", "query", "a", "--sort", "size")).contains("file, name");
        shop.fails(1, "", "query", "kind:method", "--limit", "0", "--fail-if-any");
        assertThat(shop.run("query", "uses:forEach text:cart", "--explain").lines())
                .anyMatch(line -> line.matches("  uses:forEach: an index narrows it to 1 of \\d+ files"))
                .anyMatch(line -> line.startsWith("  text:cart: no index"));
        assertThat(shop.run("query", "at:Cart#add(Item,int)", "--csv").lines())
                .hasSize(2)
                .last()
                .asString()
                .contains(",\"shop.Cart#add(Item,int)\",src/main/java/shop/Cart.java,16,20,");
    }

    @Test
    void sarifHasEachErrorAtItsLine() throws Exception {
        shop.write("my code/Bad.java", "class Bad {\n    int f() {\n        return \"\";\n    }\n}\n");
        new CliSandbox(scratch).write("log", shop.run("query", "problem:error", "--sarif"));
        assertThat(
                        shell.run(
                                "jq -c '.runs[0].results[].locations[0].physicalLocation | [.artifactLocation.uri, .region.startLine]' ../log"))
                .isEqualTo("[\"my%20code/Bad.java\",3]\n");
    }

    @Test
    void aClosedPipeAndASignalEndACommandQuietly() throws Exception {
        shop.write(
                "Many.java",
                IntStream.range(0, 5_000)
                        .mapToObj(n -> "int f" + n + ";\n")
                        .collect(Collectors.joining("", "class Many {\n", "}\n")));
        CliSandbox.Outcome cut = shell.attempt("sheets query kind:field | head -1");
        assertThat(List.of(cut.status(), cut.out().lines().count(), cut.err().replaceFirst("sheets: Building.*\n", "")))
                .containsExactly(0, 1L, "");

        String cart = shop.read(CliSandbox.CART);
        new CliSandbox(scratch)
                .write(
                        "s.jsh",
                        "project.destroy(project.at(\"Cart#money\"));\nFiles.createFile(Path.of(\"../began\"));\nwhile (true) Thread.sleep(9);");
        // A job in the background ignores SIGINT, and so does all that it starts. No shell can undo that.
        CliSandbox.Outcome stopped = shell.attempt("perl -e '$SIG{INT} = DEFAULT; exec @ARGV' sheets run ../s.jsh &"
                + " while [ ! -e ../began ] && kill -0 $!; do sleep 0.1; done; kill -INT $!; wait $!");
        assertThat(stopped.status()).isEqualTo(130);
        assertThat(stopped.err()).doesNotContain("Exception", "sheets:");
        assertThat(shop.read(CliSandbox.CART)).isEqualTo(cart);
    }

    @Test
    void bashCompletesCommandsAndOptions() throws Exception {
        new CliSandbox(scratch).write("complete", shop.run("completion"));
        assertThat(
                        shell.run(
                                "source ../complete; try() { COMP_WORDS=(sheets \"$@\"); COMP_CWORD=$#; COMP_LINE=\"sheets $*\"; _complete_sheets; echo \"${COMPREPLY[*]}\"; }; try doc; try query --sar"))
                .matches("doctor ?\n--sarif ?\n");
    }

    @Test
    void theDoctorNamesEachRemedy() {
        shop.write(".sheetsrc", "set theme pink\n");
        assertThat(shop.run("doctor").lines().map(line -> line.substring(6, 16).strip()))
                .containsExactly("JDK", "display", "git", "experts", "store", "profile", "class path", "trust");
        assertThat(shop.run("doctor")).contains("not trusted", "`sheets trust`", "light or dark");
    }
}
