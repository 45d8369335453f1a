package sheets.java.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.CommandProvider;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.java.JavaSandbox;

/**
 * The base of each refactoring's test. A test gives some source, runs a command in the words of the command line, and
 * compares the text. It also inherits every {@link RefactoringExample} and {@link RefactoringCase} of its refactoring.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class RefactoringTestBase {
    protected JavaSandbox project;

    private final List<String> commands;
    private ProgramRunner program;

    protected RefactoringTestBase(CommandProvider refactoring) {
        commands = refactoring.commands().stream().map(Command::name).toList();
    }

    @BeforeEach
    protected void open(@TempDir Path folder) {
        project = new JavaSandbox(folder.resolve("project"));
        program = new ProgramRunner(project, folder);
    }

    @AfterEach
    protected void close() {
        project.close();
    }

    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("examples")
    protected void exampleHolds(RefactoringExample example) throws Exception {
        example.check(project, program);
    }

    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("cases")
    protected void caseHolds(RefactoringCase example) throws Exception {
        example.check(project, program);
    }

    protected Stream<RefactoringExample> examples() {
        return RefactoringExample.all()
                .filter(it -> commands.contains(it.call().command().name()));
    }

    protected Stream<RefactoringCase> cases() throws IOException {
        return RefactoringCase.all().stream()
                .filter(it -> commands.contains(it.call().command().name()));
    }

    /** Writes a file, named after its package and its first class, and returns its path. */
    protected String given(String source) {
        String path = pathOf(source);
        project.write(path, source);
        return path;
    }

    /** Checks that the project compiles, and that each source is the whole text of its file. */
    protected void expect(String... sources) {
        assertCompiles();
        for (String source : sources) {
            assertThat(project.read(pathOf(source))).isEqualTo(source);
        }
    }

    /** Like {@link #given}, for the members of a class {@code A}. They start on line 5. */
    protected void givenMembers(String members) {
        given("import java.io.*;\nimport java.util.*;\n\nclass A {\n" + members.indent(4) + "}\n");
    }

    protected void expectMembers(String members) {
        assertCompiles();
        assertThat(project.read("A.java").replaceFirst("(?s).*?class A \\{\n", ""))
                .isEqualTo(members.indent(4).replaceAll("(?m)^ +$", "") + "}\n");
    }

    /**
     * Runs a refactoring, undoes it and redoes it, and returns its notes. Undo must bring back every byte, and no
     * fragment but a file's header may lose its id.
     */
    protected String refactor(String... words) {
        return applyUndoAndRedo(words, false);
    }

    /** Runs a refactoring that must be refused and change nothing, and returns the reason. */
    protected String refused(String... words) {
        Map<String, String> before = project.files();
        RefactoringCall.Outcome outcome = RefactoringCall.of(words).runOn(project, false);
        assertThat(outcome.isRefused())
                .as("%s is refused: %s", List.of(words), project.files())
                .isTrue();
        assertThat(project.files()).isEqualTo(before);
        return outcome.message();
    }

    /** Checks that a refactoring has conflicts, and makes it anyway. Returns the conflicts. */
    protected String forced(String... words) {
        String conflicts = refused(words);
        applyUndoAndRedo(words, true);
        return conflicts;
    }

    /** Runs a command that must not be refused, and returns its answer or its notes. */
    protected String run(String... words) {
        return run(words, false);
    }

    /** Runs a refactoring that may be refused, and returns whether it was made. One that is made must have no notes. */
    protected boolean attempt(String... words) {
        RefactoringCall.Outcome outcome = RefactoringCall.of(words).runOn(project, false);
        assertThat(outcome.message())
                .as("%s", List.of(words))
                .matches(outcome.isRefused() ? "(?s).*Nothing was changed.*" : "");
        return !outcome.isRefused();
    }

    /** Plans a refactoring without making it, and returns whether that ran the compiler. */
    protected boolean previewCompiles(String... words) {
        return RefactoringCall.of(words).compilesOn(project);
    }

    protected void undo() {
        project.synced().apply(Transaction.of("Undo", Change.Travel.UNDO));
    }

    protected void assertCompiles() {
        assertThat(program.errors()).isEmpty();
    }

    /** What the project's class {@code Main} prints. */
    protected String behaviour() throws Exception {
        assertCompiles();
        return program.behaviour();
    }

    private String run(String[] words, boolean force) {
        RefactoringCall.Outcome outcome = RefactoringCall.of(words).runOn(project, force);
        assertThat(outcome.isRefused())
                .as("%s is refused: %s", List.of(words), outcome.message())
                .isFalse();
        return outcome.message();
    }

    private String applyUndoAndRedo(String[] words, boolean force) {
        Map<String, String> before = project.files();
        List<FragmentId> ids = ids();
        String notes = run(words, force);
        Map<String, String> after = project.files();
        List<FragmentId> newIds = ids();
        assertThat(newIds).containsAll(ids);

        // The step must be undone from what was stored, and not from what is still in memory.
        project.close();
        undo();
        assertThat(project.files()).isEqualTo(before);
        assertThat(ids()).isEqualTo(ids);
        project.synced().apply(Transaction.of("Redo", Change.Travel.REDO));
        assertThat(project.files()).isEqualTo(after);
        assertThat(ids()).isEqualTo(newIds);
        assertThat(project.synced().validate()).isEmpty();
        return notes;
    }

    private List<FragmentId> ids() {
        return project.results("kind:file or not kind:header", Fragment::id);
    }

    private static String pathOf(String source) {
        String folder = firstGroup("package ([\\w.]+);", source)
                .map(name -> name.replace('.', '/') + "/")
                .orElse("");
        return folder
                + firstGroup("(?:class|interface|enum|record) (\\w+)", source).orElseThrow() + ".java";
    }

    private static Optional<String> firstGroup(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }
}
