package sheets.core.files.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeLister;
import sheets.core.storage.tables.FileStamp;

class FileWatcherTest {
    private static final Set<String> BUILD_FILES = Set.of("build.file");

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Set<Path> watched = ConcurrentHashMap.newKeySet();
    private final AtomicInteger catchUps = new AtomicInteger();
    private final AtomicInteger walks = new AtomicInteger();
    private final Map<String, FileStamp> stamps = new HashMap<>();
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
        Files.createDirectory(root.resolve(".sheets"));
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

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theChangedPathsAloneKeepAListingEqualToAWalk(boolean inGit) throws Exception {
        Files.writeString(root.resolve(".gitignore"), "*.log\nout/\n");
        Files.createSymbolicLink(root.resolve("link"), Path.of("a/f"));
        if (inGit) {
            git("init", "-q");
            git("add", ".");
        }
        start();
        assumeTrue(watcher.isExact());
        var random = new Random(Long.getLong("sheets.seed", 1));
        for (int step = 0; step < 150; step++) {
            for (int burst = random.nextInt(4); burst >= 0; burst--) {
                changeAtRandom(random);
            }
            assertThat(synchronize())
                    .as("step " + step)
                    .isEqualTo(new WorkingTree(root, Map.of()).list(BUILD_FILES).files());
        }
        assertThat(walks).hasValue(1);
    }

    @Test
    void gitsIndexCausesAWalkOnlyWhenItTracksOtherFiles() throws Exception {
        Files.writeString(root.resolve(".gitignore"), "*.log\n");
        write("src/kept.log");
        git("init", "-q");
        git("add", ".");
        start();
        assumeTrue(watcher.isExact());

        Files.writeString(root.resolve("src/a"), "staged");
        git("add", ".");
        synchronize();
        assertThat(walks).hasValue(1);
        assertThat(watcher.isSynced()).isTrue();

        git("add", "-f", "src/kept.log");
        assertThat(synchronize()).containsKey("src/kept.log");
    }

    @Test
    void aLinkFollowsItsTargetInAFolderThatIsNotWatched() throws IOException {
        Files.writeString(root.resolve(".gitignore"), "out/\n");
        write("out/made");
        Files.createSymbolicLink(root.resolve("link"), Path.of("out/made"));
        start();
        assumeTrue(watcher.isExact());

        Files.writeString(root.resolve("out/made"), "x".repeat(77));

        assertThat(watcher.isSynced()).isFalse();
        assertThat(synchronize().get("link").size()).isEqualTo(77);
        assertThat(watcher.isSynced()).isTrue();
    }

    @Test
    void ignoreFilesOutsideTheProjectAreFollowed() throws Exception {
        write("src/b");
        git("init", "-q", "..");
        git("config", "core.excludesFile", root.resolveSibling("personal").toString());
        start();
        assumeTrue(watcher.isExact());

        Files.writeString(root.resolveSibling(".gitignore"), "a\n");
        assertThat(synchronize()).containsOnlyKeys("src/b");
        Files.writeString(root.resolveSibling("personal"), "b\n");
        assertThat(synchronize()).isEmpty();
    }

    @Test
    void whatAFailedSynchronizationListedIsListedAgain() {
        start();
        assumeTrue(watcher.isExact());
        synchronized (this) {
            write("src/b");
            assertThat(watcher.isSynced()).isFalse();
            assertThat(watcher.listChanges().orElseThrow().paths()).containsExactly("src/b");
            assertThat(watcher.isSynced()).isFalse();
            assertThat(synchronize()).containsKey("src/b");
        }
    }

    private void changeAtRandom(Random random) {
        Supplier<Path> any = () -> {
            List<String> names = List.of("a", "b", "a.b", "f", "out", "x.log");
            Path path = root;
            for (int depth = random.nextInt(3); depth >= 0; depth--) {
                path = path.resolve(names.get(random.nextInt(names.size())));
            }
            return path;
        };
        Path path = any.get();
        try {
            switch (random.nextInt(5)) {
                case 0 -> {
                    try (Stream<Path> below = Files.walk(path)) {
                        below.sorted(Comparator.reverseOrder())
                                .forEach(file -> file.toFile().delete());
                    }
                }
                case 1, 2 -> Files.move(path, any.get());
                default -> {
                    Files.createDirectories(path.getParent());
                    Files.writeString(path, "x".repeat(random.nextInt(100)));
                }
            }
        } catch (IOException impossibleHere) {
            // For example, a file is where a folder would have to be.
        }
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
            synchronize();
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
        catchUp.run();
    }

    /** Does to a map of stamps what synchronization does to the store. */
    private synchronized Map<String, FileStamp> synchronize() {
        Optional<WorkingTreeLister.Changes> changes = watcher.listChanges();
        if (changes.isPresent()) {
            changes.get()
                    .paths()
                    .forEach(path -> stamps.keySet().removeIf(file -> (file + '/').startsWith(path + '/')));
            stamps.putAll(changes.get().listing().files());
        } else {
            walks.incrementAndGet();
            stamps.clear();
            stamps.putAll(watcher.listAll().files());
        }
        watcher.confirm();
        seen = Set.copyOf(stamps.keySet());
        return Map.copyOf(stamps);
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
