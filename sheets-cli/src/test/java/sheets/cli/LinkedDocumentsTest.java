package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.TOTAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkedDocumentsTest extends GitRepositoryTestBase {
    private static final String DOC = "docs/pricing.md";
    private static final String APPLY = "shop.Percent#apply(int)";
    private static final String LINK = "[Cart.total()](../src/main/java/shop/Cart.java \"shop.Cart#total()\")";

    @Test
    void aSharedSheetIsPlainMarkdownAndTakesTheSheetsPlace() {
        shop.sheet("Work", TOTAL);
        shop.run("sheet", "note", "Work", "Rounding happens *last*.");
        shop.run("sheet", "separator", "Work");
        shop.run("sheet", "add", "Work", APPLY);
        shop.run("sheet", "new", "Outer", "--query", "sheet:Work kind:method");
        shop.run("sheet", "share", "Work", DOC);
        assertThat(shop.read(DOC))
                .isEqualTo("# Work\n\n" + LINK
                        + "\n\n"
                        + "Rounding happens *last*.\n\n"
                        + "---\n\n"
                        + "[Percent.apply(int)](../src/main/java/shop/Percent.java"
                        + " \"shop.Percent#apply(int)\")\n");
        assertThat(shop.run("sheet", "list")).isEqualTo("Outer\n" + DOC + "\n");
        shop.run("sheet", "add", "Work", "Wishlist");
        shop.run("sheet", "remove", DOC, APPLY);
        shop.run("sheet", "move", DOC, "Wishlist", "1");
        assertThat(shop.column("kind", "sheet", "show", DOC)).containsExactly("type", "method", "paragraph", "block");
        assertThat(shop.listed("Outer")).containsExactly(TOTAL);
        assertThat(shop.run("attr", TOTAL, "in-documents")).contains(DOC);
        shop.run("check");
        IntStream.range(0, 4).forEach(step -> shop.run("undo"));
        assertThat(shop.files()).doesNotContainKey(DOC);
        assertThat(shop.column("kind", "sheet", "show", "Work"))
                .containsExactly("method", "note", "separator", "method");
    }

    @Test
    void whatMarkdownCannotCarryIsNamedAndKept() {
        shop.sheet("Inner", APPLY);
        shop.sheet("Work", "Inner", "pom.xml");
        shop.run("attr", "Work", "purpose", "Pricing");
        shop.run("sheet", "note", "Work", "```\nleft open");
        shop.run("sheet", "add", "Work", TOTAL);
        assertThat(shop.attempt(new byte[0], "sheet", "share", "Work", DOC).err())
                .contains("The sheet \"Inner\" is in no file", "no attributes");
        assertThat(shop.run("attr", DOC)).contains("Pricing", "see-also");
        assertThat(shop.found("sheet:" + DOC + " not file:*.md")).containsExactly("pom.xml", TOTAL);
        assertThat(shop.fails(1, "", "sheet", "share", "Inner", DOC)).contains("already");
        assertThat(shop.fails(1, "", "sheet", "share", "Inner", "docs/inner.txt"))
                .contains(".md");
        shop.fails(1, "", "sheet", "share", "Inner", "../inner.md");
    }

    @Test
    void aLiveSheetBecomesAQueryBlock() {
        shop.run("sheet", "new", "Cart", "--query", "in:shop.Cart kind:method");
        List<String> all = shop.listed("Cart");
        shop.run("sheet", "remove", "Cart", TOTAL);
        shop.run("sheet", "share", "Cart", DOC);
        assertThat(shop.read(DOC))
                .startsWith("# Cart\n\n```sheets\nin:shop.Cart kind:method\nexcept " + TOTAL + "\n```\n\n> Links to")
                .contains("> - [Cart.money(int)]")
                .doesNotContain("[Cart.total()]");
        assertThat(shop.found("kind:method sheet:" + DOC))
                .hasSize(all.size() - 1)
                .doesNotContain(TOTAL);
    }

    @Test
    void theWrittenMatchesAreNoEntriesAndChangeOnlyWithTheMatches() {
        shop.run("sheet", "new", "Sums", "--query", "text:total not kind:file not kind:section");
        shop.run("sheet", "add", "Sums", "Cart#money");
        shop.run("sheet", "share", "Sums", DOC);
        String shared = shop.read(DOC);
        assertThat(shared).contains("\n> - " + LINK + "\n");
        assertThat(shop.found("kind:list sheet:" + DOC)).isEmpty();
        assertThat(shop.run("attr", TOTAL, "in-documents")).doesNotContain(DOC);
        shop.run("check", "--fix");
        assertThat(shop.read(DOC)).isEqualTo(shared);

        shop.write(DOC, shared.replace("\n", "\r\n"));
        shop.cut(CART, TOTAL);
        assertThat(shop.attempt(new byte[0], "check")).satisfies(check -> {
            assertThat(check.status()).isZero();
            assertThat(check.err()).contains("matches are out of date");
        });
        shop.run("check", "--fix");
        assertThat(shop.read(DOC))
                .isEqualTo(shared.replace("> - " + LINK + "\n", "").replace("\n", "\r\n"));
    }

    @Test
    void aQueryWithoutAListAndAListWithProseAreLeftAlone() {
        String query = "```sheets\nname:total\n```\n";
        String text = query + "\n" + query + "\n> Links to the matches, for readers without Sheets:\n> Ask Ada.\n";
        shop.write(DOC, text);
        shop.run("check", "--fix");
        assertThat(shop.read(DOC)).isEqualTo(text);
    }

    @Test
    void aRenameRewritesLinksQueriesAndExemptionsInOneStep() {
        String before = "# P\r\n\r\n" + LINK
                + "\r\n\r\n"
                + "See [the `total`](../src/main/java/shop/Cart.java \"Cart#total\"), or [a page](guide.md"
                + " \"Guide\").\r\n\r\n"
                + "```sheets\r\n"
                + "callers:Cart#total\r\n"
                + "except Cart#total as agreed\r\n"
                + "```\r\n";
        shop.write(DOC, before);
        shop.run("rename", TOTAL, "sum");
        assertThat(shop.read(DOC))
                .isEqualTo(before.replace("\"Cart#total\"", "\"shop.Cart#total()\"")
                        .replaceAll("([: ])Cart#total", "$1shop.Cart#total()")
                        .replace("total", "sum"));
        shop.run("rename", "shop.Cart", "Basket");
        assertThat(shop.read(DOC)).contains("[Basket.sum()](../src/main/java/shop/Basket.java \"shop.Basket#sum()\")");
        shop.run("check");
        shop.run("undo");
        shop.run("undo");
        assertThat(shop.read(DOC)).isEqualTo(before);
    }

    @Test
    void aLinkBrokenElsewhereIsFollowedByIdentityAndInAFreshClone(@TempDir Path other) {
        shop.write(DOC, LINK + "\n");
        commit("Explain");
        shop.run("sync");
        shop.replace(CART, "total()", "sum()");
        commit("Rename");
        shop.replace(CART, "sum = 0", "sum = 00");
        commit("Later");
        git("clone", "-q", ".", other.toString());
        for (CliSandbox copy : List.of(shop, new CliSandbox(other))) {
            assertThat(copy.found("kind:method sheet:" + DOC)).containsExactly("shop.Cart#sum()");
            assertThat(copy.attempt(new byte[0], "check").out())
                    .contains(DOC + ":1: The link to " + TOTAL + " is out of date");
            copy.run("check", "--fix");
            assertThat(copy.read(DOC)).isEqualTo(LINK.replace("total", "sum") + "\n");
        }
    }

    @Test
    void aRuleFailsOnEveryMatchThatIsNotExempt() {
        String rule = "# Migration\n\n```sheets rule\ncallers:Cart#total\n";
        shop.write(DOC, rule + "```\n");
        CliSandbox.Outcome broken = shop.attempt(new byte[0], "check");
        assertThat(broken.status()).isEqualTo(1);
        assertThat(broken.out()).contains("shop.Checkout#pay(Cart,Discount) breaks the rule at " + DOC + ":3");
        shop.write(
                DOC,
                rule
                        + shop.found("callers:Cart#total").stream()
                                .map(it -> "except " + it + " for now\n")
                                .collect(Collectors.joining())
                        + "except shop.Item\n```\n");
        CliSandbox.Outcome kept = shop.attempt(new byte[0], "check");
        assertThat(kept.status()).isZero();
        assertThat(kept.err()).contains("shop.Item no longer needs its exemption");
        for (String query : List.of("calers:x", "callers:Cart#gone", "")) {
            shop.write(DOC, "```sheets\n" + query + "\n```\n");
            assertThat(shop.attempt(new byte[0], "check").out()).contains("The query cannot be run");
        }
        shop.write(DOC, "```sheets\nsheet:" + DOC + " or text:nowhere\n```\n");
        shop.run("check");
    }

    @Test
    void proseIsStaleOnceItsCodeHasChangedAndUntilItChangesToo() {
        shop.write(DOC, "# P\n\nIt adds up.\n\n" + LINK + "\n\n## Q\n\nSee " + LINK + " too.\n");
        commit("Explain");
        assertThat(shop.found("stale:docs")).isEmpty();
        shop.replace(CART, "sum = 0", "sum = 1");
        commit("Change");
        assertThat(shop.column("line", "query", "stale:docs")).containsExactly("5", "9");
        shop.replace(DOC, "It adds up.", "It adds up, from one.");
        commit("Reword");
        assertThat(shop.column("line", "query", "stale:docs")).containsExactly("9");
    }

    @Test
    void aRenameChangesNothingAboutWhichProseIsStale() {
        shop.write(DOC, "# P\n\nSee " + LINK + " first.\n\nSee " + LINK + " too.\n");
        commit("Explain");
        shop.replace(CART, "sum = 0", "sum = 1");
        shop.replace(DOC, "first", "now");
        commit("Change");
        shop.run("rename", TOTAL, "amount");
        assertThat(shop.column("line", "query", "stale:docs")).containsExactly("5");
        commit("Rename");
        assertThat(shop.column("line", "query", "stale:docs")).containsExactly("5");
    }

    @Test
    void aDocumentsGraphHasTheCodeThatItShows(@TempDir Path out) throws IOException {
        shop.write(DOC, "# P\n\n" + LINK + "\n\n```sheets\ncallers:Cart#total\n```\n");
        shop.run("graph", "file:" + DOC, "-o", out.resolve("calls.dot").toString());
        assertThat(Files.readString(out.resolve("calls.dot"))).contains("total()", "pay(Cart, Discount)", "->");
    }

    @Test
    void twoBranchesThatAddToDifferentSectionsMerge() {
        shop.write(DOC, "# P\n\n## One\n\n" + LINK + "\n\n## Two\n\nText.\n");
        commit("Explain");
        git("checkout", "-qb", "other");
        shop.run("sheet", "add", DOC, APPLY);
        commit("Add to two");
        git("checkout", "-q", "-");
        shop.run("sheet", "add", DOC, "Wishlist");
        shop.run("sheet", "move", DOC, "Wishlist", "1");
        commit("Add to one");
        git("merge", "-q", "other", "-m", "Merge");
        assertThat(shop.listed(DOC))
                .filteredOn(it -> it.startsWith("shop"))
                .containsExactly("shop.Wishlist", TOTAL, APPLY);
    }

    @Test
    void aPageHoldsColouredCodeAndRunsAndLoadsNothing() {
        shop.write("docs/dot.png", new byte[] {1, 0, 2});
        shop.write(
                DOC,
                "# <b>P</b> @BODY@\n\n"
                        + "<script>x</script>\n\n"
                        + "[go](javascript:x) ![far](https://example.org/a.png) ![near](dot.png) ![out](../../x.png) "
                        + LINK + "\n\n" + LINK + "\n\n[Cart.lines](../" + CART + " \"shop.Cart\")\n");
        assertThat(shop.run("sheet", "export", DOC, "-"))
                .contains(
                        "&lt;script&gt;",
                        "<span class=\"keyword\">return</span>",
                        "List&lt;",
                        "data:image/png;base64,AQAC",
                        "href=\"#shop.Cart%23total%28%29\"",
                        "id=\"shop.Cart#total()\"")
                .doesNotContain("<script", "javascript:", "example.org", "x.png");
        assertThat(shop.fails(1, "", "sheet", "export", DOC, "pom.xml")).contains("not replaced");
    }

    @Test
    void applyWithinADocumentKeepsToItsCode() {
        shop.write(DOC, "# P\n\n" + LINK + "\n");
        shop.pipe(shop.run("sheet", "show", DOC, "--json").replace("sum = 0", "sum = 1"), "apply", "--within", DOC);
        assertThat(shop.read(CART)).contains("sum = 1");
        assertThat(shop.fails(1, shop.run("show", APPLY, "--json").replace("100", "1000"), "apply", "--within", DOC))
                .contains("is not on the sheet");
    }

    @Test
    void aRuleThatCannotBeRunFailsTheCheckAndAWikisLinkDoesNot() {
        shop.write(DOC, "[Wiki](../../wiki/Setup \"Setup\")\n\n" + LINK + "\n");
        shop.run("check");
        shop.write(DOC, "1. step\n\n   ```sheets rule\n   name:nothing\n   ```\n");
        assertThat(shop.attempt(new byte[0], "check").out()).contains("inside a list");
        shop.write(DOC, "```sheets rules\nname:nothing\n```\n");
        assertThat(shop.attempt(new byte[0], "check").out()).contains("marked `sheets rules`");
        shop.write(DOC, LINK);
    }
}
