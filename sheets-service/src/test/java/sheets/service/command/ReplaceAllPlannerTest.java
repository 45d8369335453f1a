package sheets.service.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;

class ReplaceAllPlannerTest {
    private static final FindReplacePattern CENTS = new FindReplacePattern("cents", true, true, false);
    private static final String FILE = "10 cents\r\npercents\r\n";
    private static final String NOTE = "Prices are in cents, whole cents.";

    private Project project;
    private Path file;
    private FragmentId note;

    @BeforeEach
    void open(@TempDir Path root) throws IOException {
        file = Files.writeString(root.resolve("prices.txt"), FILE);
        project = new Project(
                StoreLock.tryAcquire(root.toRealPath()).orElseThrow(),
                ExpertRegistryFactory.of(List.of(), Assertions::fail),
                Map.of(),
                Clock.systemUTC(),
                warning -> {});
        project.catchUp(Progress.UNSEEN);
        FragmentId sheet =
                apply(new Change.NewSheet("Work", List.of(), "", Map.of())).get(0);
        note = apply(new Change.AddNote(sheet, Change.END, NOTE)).get(0);
    }

    @AfterEach
    void close() {
        project.close();
    }

    @Test
    void filesAndNotesChangeInOneStep() {
        Plan.Ready plan = everywhere();
        project.apply(plan.transaction());

        assertThat(plan.transaction().label()).isEqualTo("Replace cents in 3 places");
        assertThat(file).hasBinaryContent("10 pence\r\npercents\r\n".getBytes(UTF_8));
        assertThat(noteText()).isEqualTo("Prices are in pence, whole pence.");

        apply(Change.Travel.UNDO);
        assertThat(file).hasBinaryContent(FILE.getBytes(UTF_8));
        assertThat(noteText()).isEqualTo(NOTE);
    }

    @Test
    void onlyTheChosenNoteChanges() {
        project.apply(ask(snapshot -> ReplaceAllPlanner.within(snapshot, List.of(note), CENTS, "pence"))
                .ready("")
                .transaction());

        assertThat(noteText()).isEqualTo("Prices are in pence, whole pence.");
        assertThat(file).hasBinaryContent(FILE.getBytes(UTF_8));
    }

    @Test
    void aNoteThatWasEditedAfterThePlanIsNotOverwritten() {
        Plan.Ready plan = everywhere();
        apply(new Change.Replace(note, "Newer.", null, false));

        assertThatThrownBy(() -> project.apply(plan.transaction())).isInstanceOf(Refusal.class);
        assertThat(noteText()).isEqualTo("Newer.");
        assertThat(file).hasBinaryContent(FILE.getBytes(UTF_8));
    }

    private Plan.Ready everywhere() {
        return ask(snapshot -> ReplaceAllPlanner.everywhere(snapshot, CENTS, "pence"))
                .ready("");
    }

    private String noteText() {
        return ask(snapshot -> snapshot.get(note).text());
    }

    private List<FragmentId> apply(Change change) {
        return project.apply(Transaction.of("Change", change)).results();
    }

    private <T> T ask(Function<Snapshot, T> question) {
        try (Snapshot snapshot = project.snapshot()) {
            return question.apply(snapshot);
        }
    }
}
