package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Files that git tracks and that are easy to miss or misread. */
class TrackedFilesTest extends GitRepositoryTestBase {
    private static final String SOURCES = "src/main/java/shop/";

    @Test
    void aJavaFileWithANulInALiteralIsCodeLikeAnyOther() throws IOException {
        String text =
                "package shop;\nclass Zero {\n    int f(Cart cart) { return \"\0\".length() + cart.total(); }\n}\n";
        shop.write(SOURCES + "Zero.java", text);
        commit("A NUL");

        shop.run("rename", "Cart#total", "sum");
        assertThat(shop.read(SOURCES + "Zero.java")).isEqualTo(text.replace("total", "sum"));
        assertThat(shop.run("review", "HEAD", "--list")).contains("shop.Zero#f(Cart): edited");
        shop.run("undo");
        shop.edit("Zero#f", "length", "hashCode");

        shop.run("dump", scratch.resolve("all.sheets").toString());
        CliSandbox copy = new CliSandbox(Files.createDirectory(scratch.resolve("copy")));
        copy.run("undump", scratch.resolve("all.sheets").toString());
        assertThat(copy.read(SOURCES + "Zero.java")).isEqualTo(text.replace("length", "hashCode"));
    }

    @Test
    void aReviewShowsWhatWasEditedAndNotWhatACheckoutConverts() {
        shop.write(".gitattributes", "*.ps1 working-tree-encoding=UTF-16LE-BOM\nStamp.java ident\n");
        shop.write("run.ps1", "\uFEFFone\ntwo\n".getBytes(UTF_16LE));
        shop.write("Stamp.java", "class Stamp {\n    String id = \"$Id$\";\n    int a;\n    int b;\n}\n");
        commit("Converted");
        shop.replace("Stamp.java", "int a", "long a");
        commit("Edited");
        shop.delete("Stamp.java");
        git("checkout", "Stamp.java");
        assertThat(shop.read("Stamp.java")).contains("$Id: ");
        shop.write("run.ps1", "\uFEFFone\n2\n".getBytes(UTF_16LE));

        assertThat(shop.column("address", "review", "HEAD~")).containsExactly("Stamp#a", "run.ps1");
        assertThat(shop.run("review", "HEAD")).contains(" one\n-two\n+2\n").doesNotContain("recoded", "Stamp");
    }

    @Test
    void sarifPathsStartAtTheTopOfTheRepository() throws IOException {
        Files.createDirectory(shop.root.resolve("src/.sheets"));
        assertThat(new CliSandbox(shop.root.resolve("src")).run("query", "at:Cart#total", "--sarif"))
                .contains("\"uri\":\"" + SOURCES + "Cart.java\"");
    }

    @Test
    void anUndumpNamesTheFilesThatOnlyGitsIndexKeptInTheProject() throws IOException {
        shop.write(".gitignore", "*.cache\n");
        shop.write("a.cache", "x\n");
        git("add", "-f", "a.cache");
        String archive = scratch.resolve("all.sheets").toString();
        shop.run("dump", archive);

        CliSandbox copy = new CliSandbox(Files.createDirectory(scratch.resolve("copy")));
        assertThat(copy.attempt(new byte[0], "undump", archive).err())
                .contains("git add -f", "a.cache")
                .doesNotContain("lacks");
        assertThat(copy.read("a.cache")).isEqualTo("x\n");
    }
}
