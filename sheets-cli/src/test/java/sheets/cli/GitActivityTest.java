package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.change.Event;
import sheets.core.git.review.ChangesSinceHead;
import sheets.core.git.review.ChangesSinceHead.ChangedLines;
import sheets.core.git.review.ChangesSinceHead.LineChangeKind;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;

/** What Sheets tells about commits: pulls, moved refs, changed lines and last commits. */
class GitActivityTest extends GitRepositoryTestBase {

    @ParameterizedTest
    @CsvSource({
        "pull, pull -q --no-rebase . main",
        "pull, pull -q --rebase . main",
        "merge, merge -q main",
        "rebase, rebase -q main"
    })
    void aPullNamesTheSheetsThatItTouchedOnce(String verb, String command) {
        shop.sheet("Sums", TOTAL, "Cart#money", "Checkout#label");
        shop.sheet("Mine", "Cart#isUntouched");
        shop.edit("Cart#isUntouched", "== 0", "< 1");
        commit("Ours");
        onMain(() -> {
            shop.replace(CART, "int sum = 0", "int sum = 1");
            shop.delete(SHOP + "Checkout.java");
        });
        assertThat(news()).isEmpty();

        git(command.split(" "));
        assertThat(news()).isEqualTo("sheets: The " + verb + " touched your sheet \"Sums\" (2 fragments).\n");
        assertThat(news()).isEmpty();
    }

    @Test
    void aFastForwardIsNewsAndACheckoutOrOnesOwnRebaseIsNot() {
        shop.sheet("Sums", TOTAL);
        onMain(() -> shop.replace(CART, "int sum = 0", "int sum = 1"));
        git("pull", "-q", "--ff-only", ".", "main");
        assertThat(news()).contains("\"Sums\" (1 fragment)");

        shop.edit(TOTAL, "= 1", "= 2");
        commit("Ours");
        git("rebase", "-q", "--onto", "HEAD~", "HEAD");
        git("checkout", "-q", "main~");
        assertThat(news()).isEmpty();
    }

    @Test
    void anOpenProjectHearsOnceThatRefsMoved() {
        try (Project project = Project.open(shop.root, ignored -> {})) {
            project.catchUp(Progress.UNSEEN);
            List<Event> events = new ArrayList<>();
            project.addListener(commit -> events.addAll(commit.events()));
            git("tag", "v1");
            project.catchUp(Progress.UNSEEN);
            project.catchUp(Progress.UNSEEN);
            assertThat(events).singleElement().isInstanceOf(Event.RefsMoved.class);
        }
    }

    @Test
    void theLinesChangedSinceHeadFollowARename() {
        shop.replace(CART, "int total() {", "int gross() {");
        shop.replace(CART, "        return sum;", "        sum++;\n        return sum;");
        shop.replace(CART, "        changes++;\n", "");
        shop.replace(CART, "    record Line", "    int fresh;\n\n    record Line");
        try (Project project = Project.open(shop.root, ignored -> {})) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot now = project.snapshot()) {
                ChangesSinceHead head = ChangesSinceHead.of(now);
                assertThat(changesIn(head, now.resolve("Cart#gross")))
                        .containsExactly(
                                new ChangedLines(LineChangeKind.MODIFIED, 1, 2),
                                new ChangedLines(LineChangeKind.ADDED, 6, 7));
                assertThat(changesIn(head, now.resolve("Cart#add(Item,int)")))
                        .containsExactly(new ChangedLines(LineChangeKind.DELETED, 3, 3));
                assertThat(changesIn(head, now.resolve("Cart#fresh")))
                        .containsExactly(new ChangedLines(LineChangeKind.ADDED, 0, 1));
                assertThat(changesIn(head, now.resolve("Cart#money"))).isEmpty();
                assertThat(changesIn(head, now.resolve("Checkout#pay"))).isEmpty();
            }
        }
    }

    @Test
    void theLastCommitIsAnAttributeThatHasToBeAskedFor() {
        String first = git("rev-parse", "--short=8", "HEAD") + " 2024-03-01 Ada: Open the shop\n";
        shop.edit(TOTAL, "= 0", "= 1");
        commit("Count from one");
        String second = git("rev-parse", "--short=8", "HEAD") + " 2024-03-01 Ada: Count from one\n";
        assertThat(shop.run("attr", TOTAL, "last-commit")).isEqualTo(second);
        assertThat(shop.run("attr", TOTAL)).doesNotContain("last-commit");

        shop.write(CART, shop.read(CART).replace("\n", "\r\n"));
        commit("Convert line ends");
        shop.pipe("    int a;\n\n    int b;\n", "add", "--after", "Cart#lines");
        shop.edit("Cart#money", "100 +", "1000 +");
        assertThat(shop.run("attr", "Cart#isUntouched", "last-commit")).isEqualTo(first);
        assertThat(shop.run("attr", TOTAL, "last-commit")).isEqualTo(second);
        assertThat(shop.run("attr", "Cart#money", "last-commit")).isEqualTo("uncommitted changes, after " + first);
        assertThat(shop.run("attr", "Cart#a", "last-commit")).isEqualTo("not committed yet\n");
        shop.fails(1, "", "attr", TOTAL, "last-commit", "mine");
    }

    private String news() {
        return shop.attempt(new byte[0], "sync").err();
    }

    @Test
    void aMethodAddedBelowAnEditedOneIsMarkedWithItsOwnBrace() {
        assertThat(new ChangesSinceHead.Original("a() {\n  one;\n  two;\n}")
                        .changesIn("a() {\n  uno;\n  two;\n}\n\nb() {\n}"))
                .containsExactly(
                        new ChangedLines(LineChangeKind.MODIFIED, 1, 2), new ChangedLines(LineChangeKind.ADDED, 4, 7));
    }

    private static List<ChangesSinceHead.ChangedLines> changesIn(ChangesSinceHead head, Fragment fragment) {
        return head.originalOf(fragment).orElseThrow().changesIn(fragment.text());
    }

    @Test
    void aFileThatGitIsReplacingIsNeverSeenAsDeleted() {
        try (Project project = Project.open(shop.root, ignored -> {})) {
            project.catchUp(Progress.UNSEEN);
            List<Event> events = new ArrayList<>();
            project.addListener(commit -> events.addAll(commit.events()));
            String cart = shop.read(CART);
            shop.write(".git/index.lock", "");
            shop.delete(CART);

            var report = project.catchUp((done, all) -> {
                if (Files.exists(shop.root.resolve(".git/index.lock"))) {
                    shop.write(CART, cart.replace("int sum = 0", "int sum = 1"));
                    shop.delete(".git/index.lock");
                }
            });

            assertThat(List.of(report.added(), report.changed(), report.removed()))
                    .containsExactly(0, 1, 0);
            assertThat(events).isNotEmpty().noneMatch(Event.Descended.class::isInstance);
        }
    }
}
