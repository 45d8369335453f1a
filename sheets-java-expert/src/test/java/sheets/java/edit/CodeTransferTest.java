package sheets.java.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;

class CodeTransferTest {
    private static final String TABS =
            "class A {\r\n\tint a;\r\n\tint b;\r\n\r\n\tString text() {\r\n\t\treturn \"\"\"\r\n\t\t\t\tone\r\n\t\t\t\"\"\";\r\n\t}\r\n\r\n\tclass Inner {\r\n\t\tvoid deep() {}\r\n\t}\r\n}\r\n";
    private static final String SPACES =
            "enum B {\n  X,\n  Y,\n  Z;\n\n  int c;\n  int d;\n\n  void run() {\n    c++;\n  }\n}\n";

    @TempDir
    Path root;

    private Project project;

    @BeforeEach
    void open() throws IOException {
        Files.writeString(root.resolve("A.java"), TABS);
        Files.writeString(root.resolve("B.java"), SPACES);
        project = Project.open(root.toRealPath(), warning -> {});
        project.catchUp((done, all) -> {});
    }

    @AfterEach
    void close() {
        project.close();
    }

    @Test
    void codeTakesOnTheIndentationOfItsPlaceAndATextBlockKeepsItsValue() throws IOException {
        transfer(List.of(id("A#text")), Change.Where.AFTER, id("B#c"));

        assertThat(Files.readString(root.resolve("B.java")))
                .isEqualTo(SPACES.replace(
                        "int c;\n",
                        "int c;\n\n  String text() {\n    return \"\"\"\n  \t\t\tone\n  \t\t\"\"\";\n  }\n\n"));
    }

    @Test
    void constantsKeepTheirPunctuation() throws IOException {
        transfer(List.of(id("B#Z")), Change.Where.BEFORE, id("B#X"));

        assertThat(Files.readString(root.resolve("B.java")))
                .isEqualTo(SPACES.replace("X,\n  Y,\n  Z;", "Z,\n  X,\n  Y;"));
    }

    @Test
    void aMoveLeavesTheOtherGapsAloneAndAStepAndBackLeavesNoTrace() throws IOException {
        transfer(List.of(id("B#d")), Change.Where.AFTER, id("B#run"));
        transfer(List.of(id("B#run")), Change.Where.AFTER, id("B#d"));
        assertThat(Files.readString(root.resolve("B.java"))).isEqualTo(SPACES);

        transfer(List.of(id("A.Inner")), Change.Where.BEFORE, id("A#a"));
        assertThat(Files.readString(root.resolve("A.java"))).contains("\t}\r\n\r\n\tint a;\r\n\tint b;\r\n");
    }

    @Test
    void randomMovesKeepEveryIdAndUndoGivesTheBytesBack() throws IOException {
        List<FragmentId> ids = Stream.of("A#a", "A#b", "A#text", "A.Inner", "A.Inner#deep", "B#c", "B#d", "B#run")
                .map(this::id)
                .toList();
        List<String> names = namesOf(ids);
        var random = new Random(1);
        int made = 0;
        for (int step = 0; step < 40; step++) {
            try {
                transfer(
                        List.of(ids.get(random.nextInt(ids.size()))),
                        Change.Where.values()[random.nextInt(3)],
                        ids.get(random.nextInt(ids.size())));
                made++;
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageContaining("Nothing was changed");
            }
            assertThat(namesOf(ids)).as("step %d", step).isEqualTo(names);
        }
        assertThat(made).isGreaterThan(15);
        assertThat(project.validate()).isEmpty();
        int steps;
        try (Snapshot snapshot = project.snapshot()) {
            steps = snapshot.checkpoints(100).size();
        }
        IntStream.range(0, steps).forEach(step -> project.apply(Transaction.of("Undo", Change.Travel.UNDO)));

        assertThat(Files.readString(root.resolve("A.java"))).isEqualTo(TABS);
        assertThat(Files.readString(root.resolve("B.java"))).isEqualTo(SPACES);
        assertThat(namesOf(ids)).isEqualTo(names);
    }

    @Test
    void aNewFileIsSavedLikeItsNeighbourAndStaysInsideTheProject() throws IOException {
        Files.createSymbolicLink(root.resolve("link"), root);
        project.apply(Transaction.of("New", new Change.NewFile("Ab.java", "class Ab {}\n")));

        assertThat(Files.readString(root.resolve("Ab.java"))).isEqualTo("class Ab {}\r\n");
        for (String path : List.of("../x", "/x", "a//b", ".git/x", "link/x", "A.java", "A.java/x", "")) {
            assertThatThrownBy(() -> project.apply(Transaction.of("New", new Change.NewFile(path, ""))))
                    .as(path)
                    .hasMessageContaining("Nothing was changed");
        }
        project.apply(Transaction.of("Undo", Change.Travel.UNDO));
        assertThat(root.resolve("Ab.java")).doesNotExist();
    }

    private void transfer(List<FragmentId> fragments, Change.Where where, FragmentId place) {
        project.apply(Transaction.of("Move", new Change.Transfer(fragments, where, place, Map.of())));
    }

    private FragmentId id(String address) {
        try (Snapshot snapshot = project.snapshot()) {
            return snapshot.resolve(address).id();
        }
    }

    private List<String> namesOf(List<FragmentId> ids) {
        try (Snapshot snapshot = project.snapshot()) {
            return ids.stream()
                    .map(snapshot::get)
                    .map(fragment -> fragment.name() + " " + fragment.plane())
                    .toList();
        }
    }
}
