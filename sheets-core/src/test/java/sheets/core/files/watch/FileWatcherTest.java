package sheets.core.files.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.files.disk.WorkingTree;

class FileWatcherTest {
    private static final Set<String> BUILD_FILES = Set.of("build.file");

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Set<Path> watched = ConcurrentHashMap.newKeySet();
    private final AtomicInteger catchUps = new AtomicInteger();
    private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);
    private volatile Set<String> seen = Set.of();
    private volatile String seenBranch = "";
    private volatile int watchLimit = Integer.MAX_VALUE;
    private Path root;
    private FileWatcher watcher;

    @BeforeEach
    void makeTheProject(@TempDir Path scratch) throws IOException {
        root = Files.createDirectory(scratch.toRealPath().resolve("project"));
        write("src/a");
    }

    @AfterEach
    void stop() {
        gate.complete(null);
        watcher.close();
    }

    @Test
    void followsFilesIntoNewAndRenamedFolders() throws IOException {
        start();
        write("src/new/deep/b");
        awaitSeen("src/new/deep/b");
        Files.move(root.resolve("src/new"), root.resolve("moved"));
        awaitSeen("moved/deep/b");
        write("moved/deep/c");
        awaitSeen("moved/deep/c");
        assertThat(warnings).isEmpty();
    }

    @Test
    void watchesNeitherTheStoreNorOutputNorWhatIsIgnoredUntilItIsNot() throws IOException {
        Files.writeString(root.resolve(".gitignore"), "vendor/\n");
        Stream.of("build.file", "target/classes/x", ".sheets/store", "vendor/lib/y")
                .forEach(this::write);
        start();
        assertThat(watched).containsExactlyInAnyOrder(root, root.resolve("src"));

        Files.writeString(root.resolve(".gitignore"), "");
        await("the watch", () -> watched.contains(root.resolve("vendor/lib")));
        write("vendor/lib/z");
        awaitSeen("vendor/lib/z");
    }

    @Test
    void aStreamOfEventsDoesNotStarveIt() {
        start();
        write("src/b");
        await("two more catch-ups", () -> {
            write("src/a");
            return catchUps.get() > 2;
        });
        assertThat(seen).contains("src/b");
    }

    @Test
    void afterAnOverflowItFindsTheFoldersThatItWasNotToldOf() throws IOException {
        start();
        gate = new CompletableFuture<>();
        write("src/a");
        await("a catch-up to hold it up", () -> catchUps.get() > 1);
        // The JDK keeps 512 events for a folder, and then drops the rest.
        for (int i = 0; i < 600; i++) {
            write("src/a");
            write("src/many" + i);
        }
        write("src/unreported/b");
        gate.complete(null);

        await("the watch", () -> watched.contains(root.resolve("src/unreported")));
        write("src/unreported/c");
        awaitSeen("src/unreported/c");
    }

    @Test
    void outOfWatchesItPollsAndSaysSoOnce() {
        watchLimit = 2;
        start();
        write("third/b");
        await("the warning", () -> !warnings.isEmpty());
        write("third/fourth/c");
        awaitSeen("third/fourth/c");
        write("third/fourth/d");
        awaitSeen("third/fourth/d");

        assertThat(warnings).singleElement().asString().contains("limit of inotify watches", "max_user_watches");
    }

    @Test
    void hearsOfGitInALinkedWorkTree() throws Exception {
        git("init", "-q");
        git("add", ".");
        git("-c", "user.name=A", "-c", "user.email=a@example.org", "commit", "-qm", "First");
        git("worktree", "add", "-q", "-b", "linked", "../linked");
        Path common = root.resolve(".git");
        root = root.resolveSibling("linked");
        start();

        awaitCatchUpAfter(() -> Files.writeString(common.resolve("refs/tags/v1"), git("rev-parse", "HEAD")));
        Path lock = Files.createFile(common.resolve("worktrees/linked/index.lock"));
        awaitCatchUpAfter(() -> Files.delete(lock));
        git("switch", "-qc", "topic/one");
        await("the branch", () -> seenBranch.equals("topic/one"));
    }

    private interface Step {
        void run() throws Exception;
    }

    private void awaitCatchUpAfter(Step step) throws Exception {
        int before = catchUps.get();
        step.run();
        await("a catch-up", () -> catchUps.get() > before);
    }

    private void start() {
        var tree = new WorkingTree(root, Map.of());
        Runnable catchUp = () -> {
            CompletableFuture<Void> hold = gate;
            seen = tree.list(BUILD_FILES).files().keySet();
            seenBranch = tree.branch();
            catchUps.incrementAndGet();
            hold.join();
        };
        watcher = FileWatcher.start(tree, BUILD_FILES, catchUp, warnings::add, (folder, service) -> {
            if (!watched.contains(folder) && watched.size() >= watchLimit) {
                throw new IOException("User limit of inotify watches reached");
            }
            var key = WatchedFolders.register(folder, service);
            watched.add(folder);
            return key;
        });
        await("the first catch-up", () -> catchUps.get() > 0);
    }

    private void awaitSeen(String path) {
        await(path, () -> seen.contains(path));
    }

    private static void await(String what, BooleanSupplier condition) {
        Instant deadline = Instant.now().plusSeconds(30);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
            LockSupport.parkNanos(2_000_000);
        }
    }

    private void write(String path) {
        try {
            Files.createDirectories(root.resolve(path).getParent());
            Files.writeString(root.resolve(path), path);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String git(String... args) throws Exception {
        var builder = new ProcessBuilder(
                Stream.concat(Stream.of("git"), Stream.of(args)).toList());
        builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
        Process git = builder.directory(root.toFile()).redirectErrorStream(true).start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output;
    }
}
