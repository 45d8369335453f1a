package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sheets.cli.command.GlobalOptionScanner;
import sheets.core.project.StoreLock;

/**
 * Real processes that start, stop and die on one project. {@code +E}, {@code +S} and {@code +W} start an editor, the
 * server and the window. {@code -0} stops the oldest that is running, and {@code !0} kills it.
 */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@EnabledOnOs(OS.LINUX)
class SharedProcessTest {
    private static final class Client {
        final char kind;
        final Process process;
        LspTestClient editor;
        String unsaved;

        Client(char kind, Process process) {
            this.kind = kind;
            this.process = process;
        }
    }

    private final List<Client> running = new ArrayList<>();
    private final List<Process> started = new ArrayList<>();
    private final List<String> steps = new ArrayList<>();
    private Path scratch;
    private CliSandbox shop;
    private String cart;

    @BeforeEach
    void makeTheProject(@TempDir Path folder) throws IOException {
        scratch = folder.toRealPath();
        shop = CliSandbox.shop(scratch.resolve("shop"));
        cart = shop.read(CART);
    }

    @AfterEach
    void endThem() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
        assertThat(log()).doesNotContain("Exception", "has a bug");
    }

    @Test
    void editorsKeepTheirUnsavedTextWhileTheProjectChangesHands() throws Exception {
        for (String step : List.of("+E", "+E", "!0", "+S", "+W", "!2", "-0", "+E", "-0", "-0")) {
            take(step);
        }
    }

    @Test
    void theServerRunsCommandsWithTheCallersFolderAndInputAndEndsWithItsFolder() throws Exception {
        take("+S");
        assertThat(shop.records("serve").get(0)).containsEntry("state", "already-serving");
        shop.edit("Cart#total", "sum = 0", "sum = 1");
        assertThat(shop.read(CART)).contains("sum = 1");
        new CliSandbox(shop.root.resolve("docs")).run("dump", "here.archive");
        assertThat(shop.root.resolve("docs/here.archive")).exists();
        assertThat(shop.fails(2, "", "query", "--nonsense")).contains("query --help");
        assertThat(shop.run("query", "--help")).contains("Usage");

        Files.move(shop.root, scratch.resolve("moved"));
        assertThat(running.get(0).process.waitFor()).as(this::log).isZero();
        assertThat(shop.root).doesNotExist();
        assertThat(new CliSandbox(scratch.resolve("moved"))
                        .records("serve", "--stop")
                        .get(0))
                .containsEntry("state", "not-serving");
    }

    @Test
    void scriptsAndSafeModeRunInTheirOwnProcessWhileEditorsKeepTheirText() throws Exception {
        take("+E");
        shop.write("pid.jsh", "System.out.print(ProcessHandle.current().pid());");
        assertThat(shop.run("run", "pid.jsh"))
                .isEqualTo(String.valueOf(ProcessHandle.current().pid()));
        take("+S");
        assertThat(shop.run("-C=docs", "run", "pid.jsh"))
                .isEqualTo(String.valueOf(ProcessHandle.current().pid()));
        take("-1");

        assertThat(GlobalOptionScanner.of(List.of("-Cdocs", "--safe-mode", "sync"))
                        .needsItsOwnProcess())
                .isTrue();
        assertThat(GlobalOptionScanner.of(List.of("undump", "/dev/fd/63")).needsItsOwnProcess())
                .isTrue();
        assertThat(GlobalOptionScanner.of(List.of("query", "run")).needsItsOwnProcess())
                .isFalse();
    }

    @Test
    void changesThatArriveTogetherAreMadeOneAfterTheOther() throws Exception {
        shop.write("Pair.java", "public class Pair { public void left() {} public void right() {} }");
        take("+S");

        var first = CompletableFuture.runAsync(() -> shop.run("rename", "Pair#left", "port"));
        shop.run("rename", "Pair#right", "starboard");
        first.join();

        assertThat(shop.read("Pair.java")).contains("port()", "starboard()");
    }

    /** Takes every possible step from every order in which up to two editors, a server and a window can have started. */
    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @EnabledIfSystemProperty(named = "sheets.exhaustive", matches = "true")
    void everyOrder() throws Exception {
        Set<String> taken = new HashSet<>();
        String state = "";
        for (List<String> way = wayToANewStep(state, taken); !way.isEmpty(); way = wayToANewStep(state, taken)) {
            for (String step : way) {
                take(step);
                taken.add(state + step);
                state = after(state, step);
            }
        }
        assertThat(taken)
                .hasSize(taken.stream()
                        .map(it -> it.substring(0, it.length() - 2))
                        .distinct()
                        .mapToInt(it -> stepsFrom(it).size())
                        .sum());
        assertThat(taken).contains("WESE!0", "EESW-2");
    }

    private static List<String> wayToANewStep(String start, Set<String> taken) {
        Map<String, List<String>> ways = new HashMap<>(Map.of(start, List.of()));
        for (Deque<String> states = new ArrayDeque<>(List.of(start)); !states.isEmpty(); ) {
            String state = states.remove();
            for (String step : stepsFrom(state)) {
                List<String> way = new ArrayList<>(ways.get(state));
                way.add(step);
                if (!taken.contains(state + step)) {
                    return way;
                } else if (ways.putIfAbsent(after(state, step), way) == null) {
                    states.add(after(state, step));
                }
            }
        }
        return List.of();
    }

    private static List<String> stepsFrom(String state) {
        List<String> possible = new ArrayList<>();
        for (char kind : new char[] {'E', 'S', 'W'}) {
            if (state.chars().filter(other -> other == kind).count() < (kind == 'E' ? 2 : 1)) {
                possible.add("+" + kind);
            }
        }
        for (int index = 0; index < state.length(); index++) {
            possible.addAll(List.of("-" + index, "!" + index));
        }
        return possible;
    }

    private static String after(String state, String step) {
        return step.startsWith("+")
                ? state + step.charAt(1)
                : new StringBuilder(state).deleteCharAt(step.charAt(1) - '0').toString();
    }

    private void take(String step) throws Exception {
        steps.add(step);
        Client leaving = step.startsWith("+") ? null : running.remove(step.charAt(1) - '0');
        Map<Client, Integer> inFlight = new HashMap<>();
        for (Client client : editors()) {
            type(client);
            inFlight.put(client, client.editor.askForSymbols());
        }
        if (leaving == null) {
            start(step.charAt(1));
        } else {
            end(leaving, step.startsWith("!"));
        }
        for (Client client : editors()) {
            if (inFlight.containsKey(client)) {
                assertThat(client.editor.answerTo(inFlight.get(client)))
                        .as(this::log)
                        .contains(client.unsaved);
            }
            assertThat(client.editor.answerTo(client.editor.askForSymbols()))
                    .as(this::log)
                    .contains(client.unsaved);
        }
        shop.write("Fresh.java", "class Fresh" + steps.size() + " {}");
        assertThat(shop.found("name:Fresh* kind:type or name:Unsaved*"))
                .as(this::log)
                .containsExactly("Fresh" + steps.size());
        assertThat(shop.read(CART)).isEqualTo(cart);
        assertThat(running).as(this::log).allMatch(client -> client.process.isAlive());
        if (running.isEmpty()) {
            StoreLock.tryAcquire(shop.root).orElseThrow().close();
        }
    }

    private List<Client> editors() {
        return running.stream().filter(client -> client.kind == 'E').toList();
    }

    private void type(Client client) throws IOException {
        client.unsaved = "Unsaved" + steps.size() + "By" + client.process.pid();
        client.editor.type("class " + client.unsaved + " {}");
    }

    private void start(char kind) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + scratch,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(
                kind == 'E' ? List.of("lsp") : List.of("-C", shop.root.toString(), kind == 'S' ? "serve" : "open"));
        var builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(scratch.resolve("log").toFile()));
        builder.environment().put("XDG_STATE_HOME", scratch.resolve("state").toString());
        var client = new Client(kind, builder.start());
        started.add(client.process);
        running.add(client);
        if (kind == 'E') {
            client.editor = new LspTestClient(client.process, shop.root, CART);
            type(client);
        } else if (kind == 'S') {
            assertThat(client.process.inputReader().readLine()).as(this::log).startsWith("Serving");
        } else {
            awaitTheWindow(client.process);
        }
    }

    private void awaitTheWindow(Process window) throws Exception {
        Path store = shop.root.resolve(".sheets/store.mv.db");
        while (!hasOpen(window, store)) {
            assertThat(window.isAlive()).as(this::log).isTrue();
            Thread.sleep(20);
        }
    }

    private static boolean hasOpen(Process process, Path file) throws IOException {
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
            return descriptors.anyMatch(descriptor -> {
                try {
                    return Files.readSymbolicLink(descriptor).equals(file);
                } catch (IOException closedMeanwhile) {
                    return false;
                }
            });
        }
    }

    private void end(Client client, boolean kills) throws Exception {
        if (kills) {
            client.process.destroyForcibly().waitFor();
        } else if (client.kind == 'W') {
            client.process.destroy();
            client.process.waitFor();
        } else {
            if (client.kind == 'E') {
                client.editor.quit();
            } else {
                assertThat(shop.run("serve", "--stop")).startsWith("Stopped");
            }
            assertThat(client.process.waitFor()).as(this::log).isZero();
        }
    }

    private String log() {
        return steps + "\n" + new CliSandbox(scratch).read("log");
    }
}
