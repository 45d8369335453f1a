package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sheets.cli.CliSandbox.CART;

import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.project.ProjectRoot;

/** Real processes on one store, whose path and temporary folder are both too long for a socket. */
class ConcurrentProcessesTest {
    private final List<Process> started = new ArrayList<>();
    private Path scratch;
    private CliSandbox shop;

    @BeforeEach
    void makeARepository(@TempDir Path folder) throws Exception {
        scratch = folder.toRealPath();
        shop = CliSandbox.shop(scratch.resolve("deep/".repeat(30)));
        git("init", "-q");
        git("add", ".");
        git("commit", "-qm", "First");
    }

    @AfterEach
    void endThem() throws InterruptedException {
        for (Process process : started) {
            process.destroy();
            if (!process.waitFor(30, TimeUnit.SECONDS)) {
                process.destroyForcibly();
            }
        }
    }

    @Test
    void severalCommandsAtOnceAllTakeEffect() throws Exception {
        List<Process> commands = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Process add = sheets("add", "--into", "shop.Wishlist");
            add.getOutputStream().write(("int added" + i + ";").getBytes(UTF_8));
            add.getOutputStream().close();
            commands.add(add);
        }
        for (Process command : commands) {
            assertThat(command.waitFor()).as(this::log).isZero();
        }
        assertThat(shop.found("name:added*")).hasSize(4);
        shop.run("check");
    }

    @Test
    void aDraftSurvivesAKillAndTheDeadOwnerNeedsNoCleanUp() throws Exception {
        String before = shop.read(CART);
        Process window = openWindow();
        Robot robot = new Robot();
        await("the draft to be stored", () -> {
            // With no window manager, only being raised gives the window the keyboard.
            new CliSandbox(scratch).run("open", shop.root.resolve(CART) + ":26");
            robot.delay(500);
            robot.keyPress(KeyEvent.VK_Q);
            robot.keyRelease(KeyEvent.VK_Q);
            return shop.run("dump", "-").contains("qint sum");
        });
        Path deadSocket = socketFolder();
        window.destroyForcibly().waitFor();

        assertThat(shop.run("dump", "-")).contains("qint sum");
        assertThat(shop.read(CART)).isEqualTo(before);
        openWindow();
        assertThat(deadSocket).doesNotExist();
    }

    @Test
    void theWindowStaysReachableWhenItsStoreOrItsSocketIsDeleted() throws Exception {
        shop.sheet("Work", "Cart#total");
        openWindow();
        // Git may complain, since the window puts the store back while git is still deleting it.
        new ProcessBuilder("git", "clean", "-xfdq")
                .directory(shop.root.toFile())
                .start()
                .waitFor();
        await("the store", () -> Files.exists(shop.root.resolve(".sheets/owner")));
        assertThat(shop.listed("Work")).containsExactly(CliSandbox.TOTAL);

        Files.delete(socketFolder().resolve("socket"));
        shop.edit("Cart#total", "sum = 0", "sum = 1");
        assertThat(shop.read(CART)).contains("sum = 1");
    }

    @Test
    void aCopyMadeWithHardLinksIsAProjectOfItsOwnWhileTheOriginalIsOpen() throws Exception {
        openWindow();
        shop.sheet("Before", "Cart#total");
        Path copied = scratch.resolve("copy");
        assertThat(start(new ProcessBuilder("cp", "-al", shop.root.toString(), copied.toString()))
                        .waitFor())
                .isZero();

        Process rename = sheets("-C", copied.toString(), "rename", "Cart#total", "sum");
        assertThat(rename.waitFor(2, TimeUnit.MINUTES)).as(this::log).isTrue();
        CliSandbox copy = new CliSandbox(copied);
        assertThat(copy.listed("Before")).containsExactly("shop.Cart#sum()");
        assertThat(shop.listed("Before")).containsExactly("shop.Cart#total()");
        copy.run("check");
        shop.run("check");
    }

    @Test
    void aMovedProjectIsNotMadeAnewAndItsCommandsSayWhichWindowToClose() throws Exception {
        Process window = openWindow();
        shop.run("sync");
        CliSandbox moved = new CliSandbox(Files.move(shop.root, scratch.resolve("moved")));

        assertThat(moved.fails(1, "", "sync")).contains("moved from " + shop.root, "Close it");
        window.destroy();
        window.waitFor();
        assertThat(shop.root).doesNotExist();
        moved.run("check");
    }

    @Test
    void aRuleGatesAndAQueryIsPipedToJqWhileTheWindowIsOpen() throws Exception {
        shop.write("docs/rules.md", "```sheets rule\ntext:TODO kind:method\n```\n");
        openWindow();
        assertThat(sheets("check").waitFor()).isEqualTo(1);
        List<Process> pipe = ProcessBuilder.startPipeline(List.of(
                command("query", "text:TODO kind:method", "--json").directory(shop.root.toFile()),
                new ProcessBuilder("jq", "-r", ".address")));
        assertThat(pipe.get(1).getInputStream()).hasContent("shop.Percent#apply(int)");
        shop.edit("Percent#apply", " // TODO round", "");
        shop.run("check");
    }

    @Test
    void afterABadBulkEditAndAKillOneMethodIsRestoredAndTheStoreGoesRound() throws Exception {
        shop.sheet("Work", "Cart#total", "Percent#apply");
        String good = shop.run("show", "Cart#total");
        String edition = shop.field("Cart#total", "edition");
        Process window = openWindow();
        shop.pipe(shop.run("sheet", "show", "Work", "--json").replace("return ", "return -"), "apply");
        window.destroyForcibly().waitFor();

        shop.run("restore", "Cart#total", edition);
        assertThat(shop.run("show", "Cart#total")).isEqualTo(good);
        assertThat(shop.run("show", "Percent#apply")).contains("return -");
        String archive = shop.run("dump", "-");
        String history = shop.run("history", "Cart#total");
        git("clean", "-xfdq");
        shop.pipe(archive, "undump", "-");
        assertThat(shop.listed("Work")).containsExactly(CliSandbox.TOTAL, "shop.Percent#apply(int)");
        assertThat(shop.run("history", "Cart#total"))
                .hasLineCount((int) history.lines().count());
    }

    @Test
    void aWorkTreeInsideTheProjectIsAProjectOfItsOwn() throws Exception {
        git("worktree", "add", "-q", "inner");
        CliSandbox inner = new CliSandbox(shop.root.resolve("inner"));
        inner.edit("Cart#total", "sum = 0", "sum = 1");

        assertThat(inner.read(CART)).contains("sum = 1");
        assertThat(shop.found("name:total")).containsExactly(CliSandbox.TOTAL);
        assertThat(shop.found("text:\"sum = 1\"")).isEmpty();
    }

    @Test
    void aFullPathToAFileInNoProjectMakesNone() throws IOException {
        Path loose = Files.writeString(scratch.resolve("Loose.java"), "class Loose {}");
        CliSandbox.Outcome outcome = new CliSandbox(scratch).attempt(new byte[0], "open", loose + ":1");
        assertThat(outcome.err()).contains("not in a Sheets project");
        assertThat(scratch.resolve(".sheets")).doesNotExist();
    }

    @Test
    void theTopOfTheFileSystemIsNoProject() {
        assertThatThrownBy(() -> ProjectRoot.around(scratch.getRoot())).hasMessageContaining("not a project");
    }

    private Process openWindow() throws Exception {
        String deadOwner = owner();
        Process window = sheets("open");
        await("the window", () -> !owner().isEmpty() && !owner().equals(deadOwner));
        shop.run("sync"); // It answers when it has opened the store.
        return window;
    }

    private String owner() {
        try {
            return Files.readString(shop.root.resolve(".sheets/owner"));
        } catch (IOException none) {
            return "";
        }
    }

    private Path socketFolder() {
        return Path.of(owner());
    }

    private Process sheets(String... args) throws IOException {
        return start(command(args));
    }

    private ProcessBuilder command(String... args) throws IOException {
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(scratch.resolve("long".repeat(30))),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        builder.command().addAll(List.of(args));
        builder.environment().put("XDG_STATE_HOME", scratch.resolve("state").toString());
        return builder;
    }

    private void git(String... args) throws Exception {
        var builder = new ProcessBuilder("git", "-c", "user.name=A", "-c", "user.email=a@example.org");
        builder.command().addAll(List.of(args));
        assertThat(start(builder).waitFor()).as(this::log).isZero();
    }

    private Process start(ProcessBuilder builder) throws IOException {
        builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
        Process process = builder.directory(shop.root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(scratch.resolve("log").toFile()))
                .start();
        started.add(process);
        return process;
    }

    private String log() {
        return new CliSandbox(scratch).read("log");
    }

    private void await(String what, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plusSeconds(60);
        while (!condition.call()) {
            assertThat(Instant.now())
                    .as(() -> "waiting for " + what + ": " + log())
                    .isBefore(deadline);
            Thread.sleep(20);
        }
    }
}
