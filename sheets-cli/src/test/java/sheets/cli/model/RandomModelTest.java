package sheets.cli.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.model.Checkpoint;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;

/** Random steps on a real project, each checked against a naive model. */
class RandomModelTest {
    private static final long FIRST_SEED = Long.getLong("sheets.seed", 1L);
    /** A step costs more as the history grows, so several short runs take more steps in a given time. */
    private static final int RUNS = 2;

    private static final Set<String> ACCEPTED = new TreeSet<>();

    private static final int STEPS = Integer.getInteger("sheets.steps", 250);

    @TempDir
    Path scratch;

    private final Random random = new Random();
    private final RandomChangeGenerator steps = new RandomChangeGenerator(random);

    private RestartableTestProject world;
    private long seed;

    @BeforeEach
    void makeAProject(RepetitionInfo run) throws IOException {
        seed = FIRST_SEED + run.getCurrentRepetition() - 1;
        random.setSeed(seed);
        Path root = Files.createDirectory(scratch.resolve("project"));
        Path data = Path.of(System.getProperty("sheets.checkout"), "testdata");
        for (String file : List.of(
                "shop/src/main/java/shop/Cart.java",
                "shop/src/main/java/shop/Percent.java",
                "shop/docs/guide.md",
                "inputs/mixed-line-ends/MixedDoor.java",
                "inputs/latin1/Bakery.java",
                "inputs/enum-constant-bodies/Tide.java",
                "inputs/members-on-one-line/Tin.java")) {
            Files.copy(data.resolve(file), root.resolve(Path.of(file).getFileName()));
        }
        world = new RestartableTestProject(root);
    }

    @AfterEach
    void close() {
        world.close();
    }

    @AfterAll
    static void everySortOfStepWasTaken() {
        assertThat(ACCEPTED).hasSize(18);
    }

    @RepeatedTest(RUNS)
    void undoingEverythingGivesBackTheFirstBytes() throws IOException {
        Map<String, String> first = world.files();
        for (int step = 0; step < STEPS; step++) {
            stepInSheets();
            if (random.nextInt(100) == 0) {
                undumpedCopy(step).close();
            }
            verify(step);
        }
        while (world.read(project -> project.checkpoints(Integer.MAX_VALUE)).stream()
                .anyMatch(step -> step.state() == Checkpoint.State.DONE)) {
            world.project.apply(Transaction.of("Undo", Change.Travel.UNDO));
        }
        verify(STEPS);
        assertThat(world.files()).isEqualTo(first);
        assertThat(world.read(Snapshot::sheets)).isEmpty();
    }

    @RepeatedTest(RUNS)
    void otherEditorsArchivesAndExpiryLeaveItSound() throws IOException {
        for (int step = 0; step < STEPS; step++) {
            int choice = random.nextInt(100);
            if (choice < 8 && !world.files().isEmpty()) {
                Path file =
                        world.root.resolve(steps.oneOf(List.copyOf(world.files().keySet())));
                Files.writeString(file, steps.mangle(Files.readString(file, ISO_8859_1)), ISO_8859_1);
                world.project.catchUp(Progress.UNSEEN);
            } else if (choice < 10) {
                world.skipDays(40);
            } else if (choice < 11) {
                RestartableTestProject copy = undumpedCopy(step);
                world.close();
                world = copy;
            } else {
                stepInSheets();
            }
            verify(step);
        }
    }

    private void stepInSheets() {
        int choice = random.nextInt(100);
        if (choice < 2) {
            world.restart();
            return;
        }
        Change change = choice < 12 ? Change.Travel.UNDO : choice < 18 ? Change.Travel.REDO : world.read(steps::next);
        if (world.attempt(change)) {
            ACCEPTED.add(change.getClass().getSimpleName());
        }
    }

    private RestartableTestProject undumpedCopy(int step) throws IOException {
        RestartableTestProject copy = world.undumpedInto(scratch.resolve("copy" + step));
        assertThat(copy.files()).isEqualTo(world.files());
        assertThat(UnifiedDiff.of("first", world.dump(), "second", copy.dump()))
                .as(replay(step))
                .isEmpty();
        assertThat(copy.project.validate()).as(replay(step)).isEmpty();
        return copy;
    }

    private void verify(int step) {
        try (Snapshot project = world.project.snapshot()) {
            NaiveReferenceModel.checkLiveSheets(project, world.project.experts());
            Map<FragmentId, Plane> planes = NaiveReferenceModel.planes(project);
            planes.forEach((id, plane) ->
                    assertThat(project.get(id).plane()).as("@%s", id).isEqualTo(plane));
            world.planesByEvents.forEach((id, plane) -> assertThat(plane)
                    .as("@%s by events", id)
                    .isEqualTo(planes.getOrDefault(id, Plane.WAY_TOTALLY_DEAD)));
            assertThat(step % 20 == 0 ? world.project.validate() : List.of()).isEmpty();
            assertThat(world.warnings).isEmpty();
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(replay(step) + ": " + failure.getMessage(), failure);
        }
    }

    private String replay(int step) {
        return "step " + step + "; replay with -Dsheets.seed=" + seed;
    }
}
