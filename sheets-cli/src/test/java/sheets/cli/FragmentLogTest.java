package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.util.List;
import org.junit.jupiter.api.Test;
import sheets.core.git.CommitInfo;
import sheets.core.git.history.LineAuthorFinder;
import sheets.core.git.history.LineAuthors;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;

/** {@code sheets log} and blame, on real repositories. */
class FragmentLogTest extends GitRepositoryTestBase {
    private static final String OPENED = "Open the shop (added)";

    @Test
    void aMethodIsFollowedThroughEveryKindOfRenameAndMove() {
        change("Spell", " €", " EUR");
        change("A neighbour", "changes == 0", "changes < 1");
        change("Widen", "money(int cents)", "money(long cents)");
        shop.append(SHOP + "Checkout.java", shop.cut(CART, "Cart#money").replace("money", "price"));
        commit("Move");
        shop.write(
                "src/main/java/till/Till.java",
                shop.read(SHOP + "Checkout.java").replace("Checkout", "Till").replace("package shop", "package till"));
        shop.delete(SHOP + "Checkout.java");
        commit("Repackage");

        assertThat(log("Till#price"))
                .containsExactly(
                        "Repackage (moved, was shop.Checkout#price(long))",
                        "Move (moved, renamed, was shop.Cart#money(long))",
                        "Widen (edited)",
                        "Spell (edited)",
                        OPENED);
        assertThat(log("till.Till"))
                .containsExactly("Repackage (moved, renamed, was shop.Checkout)", "Move (edited)", OPENED);
    }

    @Test
    void aRecordHasTheCommitAndThePlaceAtThatCommit() {
        change("Start at one", "sum = 0", "sum = 1");
        String id = git("rev-parse", "HEAD");
        change("Rename", "total()", "gross()");

        assertThat(shop.run("log", "Cart#gross", "--json", "--patch")
                        .lines()
                        .toList()
                        .get(1))
                .startsWith("{\"commit\":\"" + id + "\",\"author\":\"Ada\",\"time\":\"2024-03-01T11:00:00Z\","
                        + "\"subject\":\"Start at one\",\"address\":\"shop.Cart#total()\",\"file\":\"" + CART
                        + "\",\"line\":24,\"endLine\":31,\"change\":[\"edited\"],")
                .contains("\\n-        int sum = 0;\\n+        int sum = 1;\\n");
        assertThat(shop.run("log", "Cart#gross", "--patch")).contains("@@ -24,6 +24,6 @@", "+        int sum = 1;");
    }

    @Test
    void whatIsAddedAboveAMethodAndRemovedAgainIsListed() {
        change("Deprecate", "    public boolean isU", "    @Deprecated\n    public boolean isU");
        change("Elsewhere", "sum = 0", "sum = 1");
        change("Restore", "    @Deprecated\n", "");
        change("Rename the package", "package shop;", "package store;");
        change("Elsewhere again", "sum = 1", "sum = 2");

        assertThat(log("Cart#isUntouched"))
                .containsExactly(
                        "Rename the package (moved, was shop.Cart#isUntouched())",
                        "Restore (edited)",
                        "Deprecate (edited)",
                        OPENED);
    }

    @Test
    void bothSidesOfAMergeAreListedAndTheMergeOnlyForItsOwnLines() {
        git("mv", CART, SHOP + "Basket.java");
        shop.replace(SHOP + "Basket.java", "return sum;", "return +sum;");
        commit("Ours");
        onMain(() -> shop.replace(CART, "sum = 0", "sum = 1"));
        git("merge", "-q", "main", "-m", "Plain merge");
        assertThat(subjects(TOTAL))
                .containsExactlyInAnyOrder("Ours", "Theirs", "Open the shop")
                .endsWith("Open the shop");

        onMain(() -> shop.replace(CART, "in cents", "in pence"));
        git("merge", "-q", "--no-commit", "main");
        shop.replace(SHOP + "Basket.java", "+sum;", "-sum;");
        commit("Merge and edit");
        assertThat(subjects(TOTAL)).hasSize(5).startsWith("Merge and edit").endsWith("Open the shop");
    }

    @Test
    void uncommittedChangesAreFollowedAndAreNoRecord() {
        change("Spell", " €", " EUR");
        shop.write(
                SHOP + "Money.java",
                "package shop;\n\nclass Money {\n" + shop.cut(CART, "Cart#money") + "\n    void fresh() {}\n}\n");

        assertThat(log("Money#money")).containsExactly("Has uncommitted changes, after:", "Spell (edited)", OPENED);
        assertThat(subjects("Money#money")).containsExactly("Spell", "Open the shop");
        assertThat(log("Money#fresh")).containsExactly("Not committed yet.");
        assertThat(shop.run("log", "Money#fresh", "--json")).isEmpty();
    }

    @Test
    void lineEndsAndEncodingsAreNoChange() {
        change("Spell", " €", " für");
        shop.write(CART, shop.read(CART).replace("\n", "\r\n").getBytes(ISO_8859_1));
        commit("Windows");
        shop.edit("Cart#money", "für", "fünf");
        commit("Five");

        assertThat(log("Cart#money")).containsExactly("Five (edited)", "Spell (edited)", OPENED);
        assertThat(shop.run("log", "Cart#money", "--patch")).contains("für\";\n+", "fünf");
    }

    @Test
    void fieldsFilesAndParagraphsHaveLogs() {
        shop.write("notes.md", "# Notes\n\nPrices are kept in cents, and never as fractions.\n\nThe end.\n");
        change("Write", "int changes;", "long changes;");
        shop.replace("notes.md", "# Notes\n", "# Notes\n\nRead this first.\n");
        commit("Introduce");
        shop.replace("notes.md", "in cents", "in whole cents");
        commit("Clarify");
        git("mv", "notes.md", "prices.md");
        commit("Rename");

        assertThat(subjects("Cart#changes")).containsExactly("Write", "Open the shop");
        assertThat(subjects("prices.md:5")).containsExactly("Rename", "Clarify", "Write");
        assertThat(log("prices.md"))
                .containsExactly(
                        "Rename (renamed, was notes.md)", "Clarify (edited)", "Introduce (edited)", "Write (added)");
        assertThat(shop.fails(1, "", "log", SHOP)).contains("Name a file");
    }

    @Test
    void aShallowCloneSaysWhereItEnds() {
        change("One", "sum = 0", "sum = 1");
        change("Two", "sum = 1", "sum = 2");
        git("clone", "-q", "--depth=2", shop.root.toUri().toString(), "../shallow");

        assertThat(lines(new CliSandbox(scratch.resolve("shallow")), TOTAL))
                .containsExactly("Two (edited)", "One (added here or earlier: the clone is shallow)");
    }

    @Test
    void codeIsFollowedOutOfAProjectThatIsBelowTheTop() {
        change("One", "sum = 0", "sum = 1");
        shop.write("app/.sheets/keep", "");
        git("mv", "src", "app/src");
        commit("Make a module");

        assertThat(lines(new CliSandbox(shop.root.resolve("app")), TOTAL))
                .containsExactly("Make a module (moved, was in ../" + CART + ")", "One (edited)", OPENED);
    }

    @Test
    void blameSkipsIgnoredCommitsAndFollowsUncommittedMoves() {
        change("Start at one", "sum = 0", "sum = 1");
        change("Format", "int sum = 1", "int sum=1");
        assertThat(blame(TOTAL).lines().get(2).commit())
                .extracting(CommitInfo::subject)
                .isEqualTo("Format");

        shop.write(".git-blame-ignore-revs", "# Formatting\n" + git("rev-parse", "HEAD") + "\n");
        git("config", "blame.ignoreRevsFile", "missing");
        shop.append(SHOP + "Checkout.java", shop.cut(CART, TOTAL).replace("return sum", "return +sum"));
        shop.write(SHOP + "Checkout.java", shop.read(SHOP + "Checkout.java").replace("\n", "\r\n"));
        LineAuthors saved = blame("Checkout#total");
        LineAuthors typed = saved.after("// New\n" + saved.text(), LineAuthors.Line.UNSAVED);

        String first = "Open the shop";
        assertThat(typed.lines())
                .map(line -> line.commit() != null ? line.commit().subject() : line.isSaved() ? "saved" : "unsaved")
                .containsExactly("unsaved", first, first, "Start at one", first, first, first, "saved", first);
    }

    private LineAuthors blame(String address) {
        try (Project project = Project.open(shop.root, ignored -> {})) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                return new LineAuthorFinder(snapshot, () -> false)
                        .authorsOf(snapshot.bestMatches(address).get(0))
                        .orElseThrow();
            }
        }
    }

    private void change(String subject, String old, String replacement) {
        shop.replace(CART, old, replacement);
        commit(subject);
    }

    private List<String> log(String address) {
        return lines(shop, address);
    }

    private List<String> subjects(String address) {
        return shop.records("log", address).stream()
                .map(record -> record.get("subject"))
                .toList();
    }

    private static List<String> lines(CliSandbox project, String address) {
        return project.run("log", address)
                .lines()
                .map(line -> line.replaceFirst("^\\w{8} 2024-03-01 Ada: ", ""))
                .toList();
    }
}
