package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps its id, and what must not, when another tool refactors the code in one go. */
class ExternalRefactoringIdentityTest {
    private static final String CHECKOUT = SHOP + "Checkout.java";
    private static final String PERSON = SHOP + "Person.java";
    private static final String BEAN = """
            package shop;

            class Person {
                private String name;

                String getName() {
                    return name;
                }

                void setName(String name) {
                    this.name = name;
                }

                String greeting() {
                    return "Dear " + getName() + ", welcome";
                }
            }
            """;

    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
    }

    @AfterEach
    void storeIsSound() {
        shop.run("check");
    }

    @Test
    void severalRefactoringsAtOnce() {
        shop.sheet("Work", TOTAL, "Cart#money", "Cart#add(Item,int)", "Percent#apply", "Percent");
        String file = shop.id(SHOP + "Percent.java");
        shop.append(CHECKOUT, shop.cut(CART, "Cart#money").replace("money", "euros"));
        shop.write(
                CART,
                shop.read(CART)
                        .replace("total()", "grandTotal()")
                        .replace("int count) {\n", "int count, boolean gift) {\n")
                        .replace("    ", "\t")
                        .replace("\n", "\r\n"));
        shop.write(
                SHOP + "deals/Rebate.java",
                shop.read(SHOP + "Percent.java").replace("Percent", "Rebate").replace("shop;", "shop.deals;"));
        shop.delete(SHOP + "Percent.java");
        assertThat(shop.listed("Work"))
                .containsExactly(
                        "shop.Cart#grandTotal()",
                        "shop.Checkout#euros(int)",
                        "shop.Cart#add(Item,int,boolean)",
                        "shop.deals.Rebate#apply(int)",
                        "shop.deals.Rebate");
        assertThat(shop.id(SHOP + "deals/Rebate.java")).isEqualTo(file);
    }

    @Test
    void aRenamedClassKeepsEveryIdInIt() {
        List<String> ids = shop.column("id", "query", "file:Cart.java");
        shop.write(
                "src/main/java/store/Basket.java",
                shop.read(CART).replace("Cart", "Basket").replace("shop", "store"));
        shop.delete(CART);
        assertThat(shop.column("id", "query", "file:Basket.java")).isEqualTo(ids);
    }

    @Test
    void aCopyIsNew() {
        String id = shop.id("Cart#money");
        shop.append(CHECKOUT, shop.run("show", "Cart#money"));
        assertThat(shop.id("Cart#money")).isEqualTo(id);
        assertThat(shop.id("Checkout#money")).isNotEqualTo(id);
    }

    @Test
    void anExtractedMethodIsNewThoughItsSourceGotAParameter() {
        String id = shop.id(TOTAL);
        shop.replace(
                CART,
                "public int total() {",
                "public int total(int tip) {\n        return tip + net();\n    }\n\n    private int net() {");
        assertThat(shop.id("Cart#total")).isEqualTo(id);
    }

    @Test
    void aMethodIsFollowedThoughAnotherTakesItsNameAndAlsoOnTheWayBack() {
        shop.sheet("Work", TOTAL);
        String before = shop.read(CART);
        shop.write(
                CART,
                before.replace("total()", "gross()")
                        .replace(
                                "    record Line",
                                "    public int total() {\n        return lines.size();\n    }\n\n    record Line"));
        assertThat(shop.listed("Work")).containsExactly("shop.Cart#gross()");
        shop.write(CART, before.replace("sum = 0", "sum = 2"));
        assertThat(shop.listed("Work")).containsExactly(TOTAL);
    }

    @Test
    void aMethodThatHandsItsWholeBodyToANewOneStaysItself() {
        shop.sheet("Work", TOTAL);
        shop.write(
                CART,
                shop.read(CART)
                        .replace("total()", "gross()")
                        .replace(
                                "    record Line",
                                "    public int total() {\n        return gross();\n    }\n\n    record Line"));
        assertThat(shop.listed("Work")).containsExactly(TOTAL);
    }

    @Test
    void twoMethodsThatSwapNamesKeepTheirIds() {
        shop.append(CART, """
                    public int dearest() {
                        return lines.stream().map(Line::item).mapToInt(Item::price).max().orElseThrow();
                    }
                """);
        shop.sheet("Work", TOTAL, "Cart#dearest");
        shop.write(
                CART,
                shop.read(CART)
                        .replace("total", "@")
                        .replace("dearest", "total")
                        .replace("@", "dearest"));
        assertThat(shop.listed("Work")).containsExactly("shop.Cart#dearest()", TOTAL);
    }

    @Test
    void aRenameToAnAddressGivenUpLongAgoIsStillARename() {
        shop.cut(CART, "Cart#isUntouched");
        shop.sheet("Work", TOTAL);
        shop.replace(CART, "total()", "isUntouched()");
        assertThat(shop.listed("Work")).containsExactly("shop.Cart#isUntouched()");
    }

    @Test
    void aPropertyFollowsTheRenameThatItsUsersShow() {
        shop.write(PERSON, BEAN);
        shop.sheet("Work", "Person#name", "Person#getName", "Person#setName");
        shop.write(PERSON, BEAN.replace("name", "title").replace("Name", "Title"));
        assertThat(shop.listed("Work"))
                .containsExactly("shop.Person#title", "shop.Person#getTitle()", "shop.Person#setTitle(String)");
    }

    @Test
    void aGetterElsewhereIsNotTheOneThatWasDeleted() {
        shop.write(PERSON, BEAN);
        shop.sheet("Work", "Person#getName");
        shop.append(CHECKOUT, shop.cut(PERSON, "Person#getName"));
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void aShortMethodThatMovesUnchangedIsFollowed() {
        shop.append(CART, "    static int twice(int cents) {\n        return 2 * cents;\n    }\n");
        shop.sheet("Work", "Cart#twice");
        shop.append(CHECKOUT, shop.cut(CART, "Cart#twice"));
        assertThat(shop.listed("Work")).containsExactly("shop.Checkout#twice(int)");
    }

    @Test
    void aShortMethodElsewhereThatDoesOtherWorkIsNot() {
        shop.append(CART, "    static int scaled(int cents) {\n        return 2 * cents;\n    }\n");
        shop.sheet("Work", "Cart#scaled");
        shop.append(CHECKOUT, shop.cut(CART, "Cart#scaled").replace("2 *", "3 *"));
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void aStubElsewhereIsNotTheOneThatWasDeleted() {
        shop.append(CART, "    void close() {\n        throw new UnsupportedOperationException(\"Not yet\");\n    }\n");
        shop.sheet("Work", "Cart#close");
        shop.append(CHECKOUT, shop.cut(CART, "Cart#close"));
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void aSetterElsewhereIsNotTheOneThatWasDeleted() {
        shop.write(PERSON, BEAN);
        shop.sheet("Work", "Person#setName");
        shop.append(CHECKOUT, shop.cut(PERSON, "Person#setName"));
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void aStubIsNotTheStubThatItReplaced() {
        shop.append(CART, "    Object owner() {\n        return null;\n    }\n");
        shop.sheet("Work", "Cart#owner");
        shop.replace(CART, "owner()", "voucher()");
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void twoEqualHeirsLeaveItUnbound() {
        shop.sheet("Work", TOTAL);
        String text = shop.run("show", TOTAL);
        shop.replace(CART, text, text.replace("total", "gross") + "\n" + text.replace("total", "worth"));
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void aClassMovedToTwoPlacesStaysUnbound() {
        shop.sheet("Work", TOTAL);
        shop.write("one/Cart.java", shop.read(CART));
        shop.write("two/Cart.java", shop.read(CART));
        shop.delete(CART);
        assertThat(planes()).containsExactly("hanging-out");
    }

    @Test
    void hundredsOfLookAlikesEachFindTheirOwn() {
        String members = IntStream.range(0, 400)
                .mapToObj(n -> "    int test%d() { return check(parse(\"case %d\"), expected + %d, strict); }\n"
                        .formatted(n, n, n))
                .collect(Collectors.joining());
        shop.write("Cases.java", "class Cases {\n" + members + "}\n");
        List<String> ids = shop.column("id", "query", "in:Cases");
        shop.write("Cases.java", "class Cases {\n" + members.replace("int test", "int should_") + "}\n");
        assertThat(shop.column("id", "query", "in:Cases")).hasSize(400).isEqualTo(ids);
    }

    @Test
    void aDocumentAndAPlainFileKeepTheirIdsWhenMoved() {
        String guide =
                "# Pricing\n\nEvery price is kept in cents, and rounded only once.\n\n## Tax\n\nIt comes last.\n";
        shop.write("manual.md", guide);
        shop.write("rates.cfg", "standard = 19\nreduced = 7\nzero = books and papers\n");
        List<String> ids = shop.column("id", "query", "file:manual.md or file:rates.cfg");
        shop.write("docs/manual.md", guide.replace("only once", "just once"));
        shop.write("docs/rates.cfg", shop.read("rates.cfg"));
        shop.delete("manual.md");
        shop.delete("rates.cfg");
        assertThat(shop.column("id", "query", "file:manual.md or file:rates.cfg"))
                .isEqualTo(ids);
    }

    private List<String> planes() {
        return shop.column("plane", "sheet", "show", "Work");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n", "\n%s"})
    void aMemberThatAConflictSwallowedComesBackWhenThatIsSettledHere(String withGap) {
        String money = shop.run("show", "Cart#money");
        shop.sheet("Work", "Cart#money");
        String whole = shop.read(CART);
        String side = withGap.formatted(money);
        shop.replace(CART, side, "<<<<<<< HEAD\n=======\n" + side + ">>>>>>> topic\n");
        assertThat(planes()).containsExactly("hanging-out");
        String conflict = "@" + shop.column("id", "query", "kind:unknown").get(0);
        shop.sheet("Conflicts", conflict);
        shop.pipe(money, "edit", conflict);
        assertThat(shop.listed("Conflicts")).containsExactly("shop.Cart#money(int)");
        assertThat(planes()).containsExactly("in-the-program");
        assertThat(shop.read(CART)).isEqualTo(whole);
        shop.run("undo");
        assertThat(planes()).containsExactly("hanging-out");
    }
}
