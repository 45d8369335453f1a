package sheets.java.bind.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.java.JavaExpert;
import sheets.java.JavaSandbox;
import sheets.java.bind.javac.ParallelBatchCompiler;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.relation.JavaRelationGraphProvider;

class CachingNameBinderTest {
    private static final String A = "class A { static int one() { return 1; } static int two() { return one() + 1; } }";

    private JavaSandbox sandbox;

    @BeforeEach
    void writeFiles(@TempDir Path root) {
        sandbox = new JavaSandbox(root);
        sandbox.write("A.java", A);
        sandbox.write(
                "B.java",
                "class B {\n int b = A.one();\n\n // A comment of its own.\n\n Object c() { return new B(); }\n}");
        sandbox.write(
                "C.java",
                "import absent.Thing; class C { void c(Thing thing) { thing.two(); A.two(); thing.one(); } }");
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    @Test
    void afterIndexingNoQuestionCompilesEvenInAnotherProcess() {
        index();
        sandbox.close();
        assertThat(sandbox.found("problem:error")).isEmpty();
        assertThat(sandbox.found("callers*:A#one")).contains("A#two()", "B#b", "C#c(Thing)");
        assertThat(calls(new JavaRelationGraphProvider())).isNotEmpty();
        assertThat(compiled()).isZero();
    }

    @Test
    void indexingAgainCompilesOnlyWhatAnEditAffects() {
        index();
        long whole = compiled();
        sandbox.write("A.java", A.replace("+ 1", "+ 2"));
        index();
        assertThat(compiled()).isEqualTo(whole + 1);

        sandbox.write("A.java", A.replace("int one", "long one"));
        index();
        long indexed = compiled();
        assertThat(sandbox.found("problem:error")).containsExactly("A#two()", "B#b");
        assertThat(compiled()).isEqualTo(indexed);
    }

    @Test
    void cancelledIndexingKeepsTheFinishedBatches() {
        var oneFileAtATime = new ParallelBatchCompiler.Limits(1, 1, 1);
        CachingNameBinder binder = sandbox.ask(snapshot -> CachingNameBinder.at(snapshot.site()));
        try (Snapshot snapshot = sandbox.synced().snapshot(() -> binder.partsCompiled() > 0)) {
            assertThatThrownBy(() -> binder.fill(JavaProgramSnapshot.of(snapshot), oneFileAtATime))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(sandbox.found("file:A.java problem:error")).isEmpty();
        assertThat(compiled()).isEqualTo(3);
    }

    @Test
    void aSmallRequestIsAnsweredWhileALargeOneCompiles() {
        List<List<String>> answers = new ArrayList<>();
        Progress askMeanwhile =
                (done, all) -> answers.add(CompletableFuture.supplyAsync(() -> sandbox.found("callees:A#two"))
                        .orTimeout(30, TimeUnit.SECONDS)
                        .join());
        try (Snapshot snapshot = sandbox.synced().snapshot(() -> false).reportingTo(askMeanwhile)) {
            assertThat(snapshot.query("problem:error")).isEmpty();
        }
        assertThat(answers).containsOnly(List.of("A#one()"));
    }

    @Test
    void theCallsOfOnePassAreThoseOfTheCallGraph() {
        var provider = new JavaRelationGraphProvider();
        Relator byGraph = new Relator() {
            @Override
            public List<Relation> relations() {
                return provider.relations();
            }

            @Override
            public Web relate(Snapshot snapshot, Relation relation, List<Fragment> fragments, List<String> others) {
                var all = fragments.stream().map(Fragment::id).collect(Collectors.toSet());
                return provider.relate(snapshot, relation, fragments, others, all);
            }
        };
        assertThat(calls(provider))
                .containsExactlyInAnyOrderElementsOf(calls(byGraph))
                .containsExactlyInAnyOrder(
                        "A#two() A#one() exact",
                        "B#b A#one() exact",
                        "B#c() B exact",
                        "C#c(Thing) A#two() exact",
                        "C#c(Thing) A#one() name");
    }

    private List<String> calls(Relator relator) {
        return sandbox.ask(snapshot -> {
            List<String> rows = new ArrayList<>();
            relator.forEachPair(
                    snapshot,
                    relator.relations().get(0),
                    (from, to, match) -> rows.add(snapshot.get(from).address() + " "
                            + snapshot.get(to).address() + " " + match));
            return rows;
        });
    }

    private void index() {
        try (Snapshot snapshot = sandbox.synced().snapshot()) {
            new JavaExpert().index(snapshot);
        }
    }

    private long compiled() {
        return sandbox.ask(snapshot -> CachingNameBinder.at(snapshot.site()).partsCompiled());
    }
}
