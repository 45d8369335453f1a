package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@code sheets review} and {@code changed:} say about a branch. */
class ReviewCommandTest extends GitRepositoryTestBase {
    private static final String CHECKOUT = SHOP + "Checkout.java";

    @Test
    void anEditIsShownWithItsDiffAndTheirsAreNot() {
        onMain(() -> shop.replace(CART, "changes == 0", "changes < 1"));
        shop.edit(TOTAL, "int sum = 0;", "int sum = 1;");

        assertThat(shop.run("review")).isEqualTo("""
                src/main/java/shop/Cart.java:24: method shop.Cart#total(): edited
                @@ -24,6 +24,6 @@
                     /** The price of everything, in cents. */
                     public int total() {
                -        int sum = 0;
                +        int sum = 1;
                         for (Line line : lines) {
                             sum += line.item().price() * line.count();
                         }

                1 change since main (%s), 0 reviewed.
                """.formatted(git("rev-parse", "--short=8", "HEAD")));
        assertThat(shop.found("changed:main")).containsExactly(TOTAL);
        assertThat(shop.found("changed:main kind:file")).containsExactly(CART);
        assertThat(shop.records("review").get(0))
                .containsAllEntriesOf(shop.records("query", "changed:main").get(0))
                .containsEntry("change", "edited")
                .containsEntry("reviewed", "false");
    }

    @Test
    void aMoveARenameAndADeletionAreCalledSo() {
        String money = shop.run("show", "Cart#money");
        shop.replace(CART, money + "\n", "");
        shop.replace(CHECKOUT, "    String label() {", money + "\n    String label() {");
        shop.replace(CART, "int total()", "int gross()");
        shop.run("destroy", "Checkout#remember");

        assertThat(review())
                .containsExactly(
                        "method shop.Cart#gross(): renamed, from shop.Cart#total()",
                        "method shop.Checkout#money(int): moved, from shop.Cart#money(int)",
                        "method shop.Checkout#remember(Wishlist,Item): deleted");
        assertThat(shop.found("changed:main")).containsExactly("shop.Cart#gross()", "shop.Checkout#money(int)");
    }

    @Test
    void theMembersOfAMovedClassAreNotChanged() {
        shop.write(SHOP + "core/Cart.java", shop.read(CART).replace("package shop;", "package shop.core;"));
        shop.delete(CART);

        assertThat(review())
                .containsExactly(
                        "file " + SHOP + "core/Cart.java: moved, from " + CART,
                        "header " + SHOP + "core/Cart.java#header@1: edited");
        assertThat(shop.found("changed:main not kind:header")).isEmpty();
    }

    @Test
    void theMembersOfAClassThatMovedIntoAnotherFileAreNotChanged() {
        String wishlist = shop.run("show", "Wishlist");
        shop.write(CHECKOUT, shop.read(CHECKOUT) + "\n" + wishlist);
        shop.write(SHOP + "Wishlist.java", shop.read(SHOP + "Wishlist.java").replace(wishlist, "enum Mood {}\n"));

        assertThat(review())
                .containsExactly("type shop.Wishlist: moved, from " + SHOP + "Wishlist.java", "type shop.Mood: added");
        assertThat(shop.found("changed:main")).containsExactly("shop.Wishlist", "shop.Mood");
    }

    @Test
    void aClassChangesByItsOwnTextAndNotByItsMembers() {
        shop.write(SHOP + "Size.java", "package shop;\n\nenum Size {\n    S,\n    M,\n}\n");
        commit("Sizes");
        shop.replace(SHOP + "Size.java", "    M,\n", "    M,\n    L;\n\n    int n;\n");
        shop.replace(CART, "public class", "public final class");

        assertThat(shop.found("changed:HEAD")).containsExactly("shop.Cart", "shop.Size#L", "shop.Size#n");
        assertThat(shop.run("review", "HEAD")).contains("""
                @@ -6,2 +6,2 @@
                 /** What a customer means to buy. */
                -public class Cart {
                +public final class Cart {

                """);
    }

    @Test
    void reorderingAndReformattingAreListed() {
        String pay = shop.run("show", "Checkout#pay");
        shop.replace(CHECKOUT, pay + "\n", "");
        shop.replace(CHECKOUT, "    Cart fill(", pay + "\n    Cart fill(");
        shop.replace(CHECKOUT, "is not called", "is  not called");
        shop.replace(CART, "changes == 0;", "changes\n                == 0;");
        shop.replace(SHOP + "Percent.java", "package shop;\n", "package shop;\n\n\n");

        assertThat(review())
                .containsExactly(
                        "method shop.Cart#isUntouched(): reformatted",
                        "type shop.Checkout: reordered",
                        "method shop.Checkout#label(): edited",
                        "file " + SHOP + "Percent.java: reformatted");
        assertThat(shop.found("changed:main")).containsExactly("shop.Cart#isUntouched()", "shop.Checkout#label()");
    }

    @Test
    void otherFilesAreListed() {
        shop.write("logo.png", new byte[] {0, 1});
        shop.write("old.png", new byte[] {0, 2});
        shop.write("run.sh", "true\n");
        commit("Files");
        shop.write("logo.png", new byte[] {0, 3});
        git("mv", "old.png", "docs/new.png");
        git("update-index", "--chmod=+x", "run.sh");
        shop.write("empty.txt", "");
        shop.replace("pom.xml", "<project", "<project ");
        shop.delete(SHOP + "Wishlist.java");

        assertThat(review("HEAD"))
                .containsExactly(
                        "binary docs/new.png: moved and renamed, from old.png",
                        "text empty.txt: added",
                        "binary logo.png: edited",
                        "text pom.xml: reformatted",
                        "text run.sh: executable bit changed",
                        "file " + SHOP + "Wishlist.java: deleted");
        shop.run("review", "HEAD", "--mark", ".");
        shop.write("logo.png", new byte[] {0, 4});
        assertThat(review("HEAD", "--unreviewed")).containsExactly("binary logo.png: edited");
    }

    @Test
    void aTrackedFileThatTheProjectLeavesOutStillHasItsDiff() {
        shop.write("build/release.sh", "echo 1\n");
        commit("Script");
        assertThat(review()).containsExactly("text build/release.sh: added");
        shop.write("build/release.sh", "echo 2\n");
        assertThat(shop.run("review", "HEAD")).contains("-echo 1\n+echo 2\n");
    }

    @Test
    void joiningCodeOntoACommentIsNoReformatting() {
        shop.edit(TOTAL, "int sum = 0;", "int sum = 0; // cents\n        sum++;");
        commit("Comment");
        shop.edit(TOTAL, "cents\n        sum++", "cents sum++");
        assertThat(review("HEAD")).containsExactly("method " + TOTAL + ": edited");
    }

    @Test
    void aMarkOutlivesTheRenamingOfItsClass() {
        shop.edit("Checkout#pay", "cart.total()", "cart.total() + 1");
        shop.run("review", "--mark", "Checkout#pay");
        shop.write(SHOP + "Till.java", shop.read(CHECKOUT).replace("class Checkout", "class Till"));
        shop.delete(CHECKOUT);
        assertThat(review())
                .containsExactly(
                        "file " + SHOP + "Till.java: renamed, from " + CHECKOUT,
                        "type shop.Till: renamed, from shop.Checkout",
                        "method shop.Till#pay(Cart,Discount): edited (reviewed)");
    }

    @Test
    void lineEndsAreNoChangeAndEncodingsAreRead() {
        shop.write(SHOP + "Old.java", "class Old {\n    int größe;\n    int n;\n}\n".getBytes(ISO_8859_1));
        commit("Latin");
        shop.write(SHOP + "Old.java", "class Old {\r\n    int größe;\r\n    long n;\r\n}\r\n".getBytes(ISO_8859_1));
        shop.write(CHECKOUT, shop.read(CHECKOUT).replace("\n", "\r\n"));
        shop.write(CART, shop.read(CART).getBytes(UTF_16));

        assertThat(review("HEAD")).containsExactly("file " + CART + ": recoded", "field Old#n: edited");
    }

    @Test
    void aMarkOutlivesARebaseAndLapsesOnAChange() {
        shop.edit(TOTAL, "= 0", "= 1");
        shop.run("destroy", "Checkout#label");
        commit("Ours");
        assertThat(shop.run("review", "--mark", "Cart#total", "--mark", "Checkout#label"))
                .isEqualTo("Marked 2 changes.\n");

        onMain(() -> shop.replace(CART, "    private int changes;", "    int more;\n    private int changes;"));
        git("rebase", "-q", "main");
        assertThat(shop.column("reviewed", "review")).containsExactly("true", "true");
        assertThat(shop.found("reviewed:yes")).containsExactly(TOTAL);

        shop.edit(TOTAL, "= 1", "= 2");
        assertThat(shop.found("changed:main reviewed:no")).containsExactly(TOTAL);
        shop.run("undo");
        assertThat(shop.found("changed:main reviewed:no")).isEmpty();
        shop.run("review", "--unmark", CART);
        assertThat(shop.column("reviewed", "review")).containsExactly("false", "true");
    }

    @Test
    void aMarkOutlivesTheStoreAndTravelsInAnArchive() {
        shop.edit(TOTAL, "= 0", "= 1");
        shop.run("review", "--mark", shop.id(TOTAL));
        CliSandbox other = CliSandbox.copyOf(shop.root, scratch.resolve("other"));
        other.pipe(shop.run("dump", "-"), "undump", "-");
        assertThat(other.found("reviewed:yes")).containsExactly(TOTAL);

        for (String name : shop.root.resolve(".sheets").toFile().list((folder, file) -> file.endsWith(".mv.db"))) {
            shop.write(".sheets/" + name, "damaged");
        }
        assertThat(shop.found("reviewed:yes")).containsExactly(TOTAL);
    }

    @Test
    void aLiveSheetFollowsEditsMarksAndRefs() {
        shop.run("sheet", "new", "Review", "--query", "changed:main reviewed:no");
        shop.run("sheet", "new", "Dirty", "--query", "changed:HEAD");
        shop.edit(TOTAL, "= 0", "= 1");
        assertThat(shop.listed("Dirty")).containsExactly(TOTAL);

        commit("Ours");
        assertThat(shop.listed("Dirty")).isEmpty();
        assertThat(shop.listed("Review")).containsExactly(TOTAL);
        shop.run("review", "--mark", TOTAL);
        assertThat(shop.listed("Review")).isEmpty();
        shop.run("undo");
        assertThat(shop.listed("Review")).containsExactly(TOTAL);

        git("branch", "-D", "main");
        assertThat(shop.fails(1, "", "check")).contains("no branch, tag or commit \"main\"");
        git("branch", "main");
        assertThat(shop.listed("Review")).isEmpty();
    }

    @Test
    void refusalsGiveARemedy() {
        assertThat(shop.fails(1, "", "review", "mian")).contains("Did you mean", "main");
        assertThat(shop.fails(1, "", "sheet", "new", "R", "--query", "changed:nope"))
                .contains("git fetch");
        assertThat(shop.fails(1, "", "review", "--mark", TOTAL)).contains("not among the changes since main");
        assertThat(shop.fails(2, "", "query", "reviewed:true")).contains("yes, no");
        assertThat(CliSandbox.shop(scratch.resolve("plain")).fails(1, "", "review"))
                .contains("not in a git repository");
    }

    private List<String> review(String... args) {
        String[] command = ("review --list " + String.join(" ", args)).strip().split(" ", -1);
        List<String> lines = shop.run(command).lines().toList();
        return lines.subList(0, lines.size() - 1).stream()
                .map(line -> line.substring(line.indexOf(": ") + 2))
                .toList();
    }

    @Test
    void stageAndUnstageListWhatTheyChanged() {
        shop.replace(CliSandbox.CART, "sum = 0", "sum = 1");
        shop.replace(CliSandbox.CART, "changes == 0", "changes < 1");

        assertThat(shop.run("stage", "Cart#total"))
                .contains("method shop.Cart#total(): edited")
                .endsWith("Staged 1 change.\n");
        assertThat(shop.run("stage", "Cart#total")).isEqualTo("Staged 0 changes.\n");
        assertThat(shop.fails(1, "", "stage", "Cart#nothing")).contains("Nothing has the address");
        assertThat(shop.records("unstage", "."))
                .singleElement()
                .satisfies(record -> assertThat(record)
                        .containsEntry("address", CliSandbox.TOTAL)
                        .containsEntry("change", "edited"));
    }
}
