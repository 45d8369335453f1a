package sheets.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.Conflict;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.core.project.profile.TrustedProjects;

class CommandRegistryTest {
    private static final CommandParameter<FragmentId> FROM = CommandParameter.fragment("from", "The source.");
    private static final CommandParameter<FragmentId> TO = CommandParameter.fragment("to", "The target.");

    private Map<String, String> environment;
    private Project project;
    private CommandRegistry registry;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        Path root = Files.createDirectory(folder.toRealPath().resolve("project"));
        for (String file : List.of("a.red", "b.red", "c.blue", "d.green")) {
            Files.writeString(root.resolve(file), file + "\n");
        }
        environment = Map.of("HOME", folder.toRealPath().toString());
        project = new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.of(List.of(), Assertions::fail),
                environment,
                Clock.systemUTC(),
                warning -> {});
        project.catchUp(Progress.UNSEEN);
        registry = new CommandRegistry(project.experts());
        registry.register(mixFor("red"));
        registry.register(mixFor("blue"));
    }

    @AfterEach
    void close() {
        project.close();
    }

    @Test
    void theLanguageOfTheFragmentsChoosesAmongCommandsOfOneName() {
        assertThat(plan("mix", on("a.red", "b.red"))).isEqualTo(answer("red"));
        assertThat(plan("mix", on("c.blue"))).isEqualTo(answer("blue"));
        assertThat(plan("mix", Request.on().with(FROM, id("c.blue")))).isEqualTo(answer("blue"));
        assertThat(registry.all()).extracting(Command::name).containsOnlyOnce("mix");
    }

    @Test
    void aThirdLanguageOrTwoAtOnceAreRefused() {
        assertThatThrownBy(() -> plan("mix", on("d.green")))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("Sheets has no Mix for the language of d.green.");
        assertThatThrownBy(() -> plan("mix", on("a.red", "c.blue"))).hasMessageContaining("a.red and c.blue");
    }

    @Test
    void aDeletedFileIsRefused() throws IOException {
        Request request = on("a.red");
        Files.delete(project.root().resolve("a.red"));
        project.catchUp(Progress.UNSEEN);

        assertThatThrownBy(() -> plan("mix", request))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("is not code in a file of this working tree");
    }

    @Test
    void onlyCommandsForALanguageMayShareAName() {
        Command.Planner planner = (snapshot, request) -> answer("any");

        assertThatThrownBy(() -> registry.register(new Command("mix", "Mix", planner)))
                .hasMessage("Two commands are named mix");
        assertThatThrownBy(() -> registry.register(Command.named(CoreCommands.UNDO, "Undo")
                        .forFiles(path -> true)
                        .plannedBy(planner)))
                .hasMessage("Two commands are named " + CoreCommands.UNDO);
    }

    @Test
    void anUnknownNameSuggestsAKnownOne() {
        assertThatThrownBy(() -> plan("mixx", Request.on()))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("There is no command mixx.", "Did you mean");
    }

    @Test
    void aCommandThatNeedsTrustIsPlannedOnlyWhileTheProjectIsTrusted() {
        var calls = new AtomicInteger();
        registry.register(Command.named("launch", "Launch")
                .traits(Command.Trait.NEEDS_TRUST)
                .plannedBy((snapshot, request) -> answer("call " + calls.incrementAndGet())));

        assertThatThrownBy(() -> plan("launch", Request.on().forced(true)))
                .isInstanceOf(Refusal.class)
                .hasMessage("Launch runs this project's code. Trust the project first.");
        TrustedProjects.set(project.root(), environment, true);
        assertThat(plan("launch", Request.on())).isEqualTo(answer("call 1"));
        TrustedProjects.set(project.root(), environment, false);
        assertThatThrownBy(() -> plan("launch", Request.on())).hasMessageContaining("Trust the project first");
    }

    @Test
    void forceTurnsConflictsIntoNotes() {
        var change = new Plan.Ready(Transaction.of("Add", new Change.NewFile("e.red", "")), List.of("A note."));
        var conflicted = new Plan.Conflicted(change, List.of(new Conflict("a.red", 1, "It clashes.")));
        registry.register(new Command("clash", "Clash", (snapshot, request) -> conflicted));

        assertThat(plan("clash", Request.on())).isEqualTo(conflicted);
        Plan.Ready forced = plan("clash", Request.on().forced(true)).ready("");
        assertThat(forced.transaction()).isEqualTo(change.transaction());
        assertThat(String.join("\n", forced.notes())).contains("a.red:1: It clashes.", "A note.");
    }

    private static Command mixFor(String language) {
        return Command.named("mix", "Mix")
                .takes(FROM, TO)
                .forFiles(path -> path.endsWith("." + language))
                .plannedBy((snapshot, request) -> answer(language));
    }

    private static Plan answer(String text) {
        return new Plan.Answer(text, List.of());
    }

    private Plan plan(String command, Request request) {
        try (Snapshot snapshot = project.snapshot()) {
            return registry.plan(command, snapshot, request);
        }
    }

    private Request on(String... addresses) {
        return Request.on(Stream.of(addresses).map(this::id).toList());
    }

    private FragmentId id(String address) {
        try (Snapshot snapshot = project.snapshot()) {
            return snapshot.resolve(address).id();
        }
    }
}
