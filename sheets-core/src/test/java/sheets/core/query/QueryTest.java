package sheets.core.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.language.ExpertRegistry;

class QueryTest {
    private static final ExpertRegistry NONE = ExpertRegistryFactory.of(List.of(), warning -> {});

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    knid:method         | 1  | Did you mean kind?
                    (kind:text          | 1  | never closed
                    kind:text)          | 10 | closes nothing
                    😀 text:"open       | 9  | quote is never closed
                    kind: text          | 6  | straight after the colon
                    name:               | 6  | straight after the colon
                    a or                | 5  | missing at the end
                    a or or b           | 6  | missing before "or"
                    not                 | 4  | missing at the end
                    ()                  | 2  | missing before ")"
                    name:(a)            | 6  | takes no query
                    :a                  | 1  | no key
                    """)
    void aMistakeHasAColumnAndARemedy(String query, int column, String message) {
        assertThatThrownBy(() -> Query.parse(query, NONE))
                .hasFieldOrPropertyWithValue("column", column)
                .hasMessageContaining(message);
    }

    @Test
    void aQueryPastTheLimitsIsRefused() {
        assertThatThrownBy(() -> Query.parse("(".repeat(101) + "a" + ")".repeat(101), NONE))
                .hasMessageContaining("100 deep");
        assertThatThrownBy(() -> Query.parse("a ".repeat(5001), NONE)).hasMessageContaining("10000 characters");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    a b or not c                | (have "a" in their name and have "b" in their name) or do not have "c" in their name
                    not not lines:>=2           | have at least 2 lines
                    not kind:note and lines:<3  | are not of kind note and have fewer than 3 lines
                    text:"say \\"a\\\\b\\""     | hold the text "say "a\\\\b""
                    text:f(x,y)                 | hold the text "f(x,y)"
                    in:(name:a*)                | are inside fragments that (have a name like a*)
                    """)
    void aQueryDescribesItself(String query, String english) {
        try (Project project = Project.open(folder, warning -> {});
                Snapshot snapshot = project.snapshot()) {
            assertThat(Query.parse(query, NONE).run(snapshot).description()).isEqualTo("Fragments that " + english);
        }
    }

    @Test
    void aPatternThatOverflowsTheStackIsStopped() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "ab".repeat(500_000));
        try (Project project = Project.open(folder, warning -> {})) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                assertThatThrownBy(() -> Query.parse("regex:\"(a|b)*c\"", NONE).run(snapshot))
                        .isInstanceOf(Refusal.class)
                        .hasMessageContaining("was stopped in notes.txt");
            }
        }
    }
}
