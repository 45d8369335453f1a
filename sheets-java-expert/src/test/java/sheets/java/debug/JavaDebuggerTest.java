package sheets.java.debug;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.tool.DebugSession;
import sheets.core.tool.DebugSession.Breakpoint;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestResult;
import sheets.java.JavaSandbox;

/** Debugs a real JVM. */
class JavaDebuggerTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);
    private static final String PROGRAM = """
        import java.util.*;
        public class Shop {
            private record Item(String name, int price) {}
            private final List<Item> items = List.of(new Item("jam", 3), new Item("tea", 5));
            private static int twice(int n) { return 2 * n; }
            int total() {
                int sum = 0;
                for (Item item : items) {
                    sum += item.price();
                }
                return sum;
            }
            public static void main(String[] arguments) {
                int total = new Shop().total();
                Optional.of(total).ifPresent(it -> {
                    System.out.println(it);
                });
            }
        }
        """;

    @Test
    void stopsInALoopAndALambdaAndEvaluatesThere(@TempDir Path root, @TempDir Path settings) {
        try (var project = new JavaSandbox(root)) {
            project.trust(settings);
            project.write("src/Shop.java", PROGRAM);
            boolean succeeded = project.ask(snapshot -> {
                Fragment main = snapshot.resolve("Shop#main");
                FragmentId total = snapshot.resolve("Shop#total").id();
                try (DebugSession session = new JavaDebugger()
                        .launch(snapshot, main, Map.of(), new SilentListener())
                        .orElseThrow()) {
                    assertThat(session.add(new Breakpoint(total, OptionalInt.of(6))))
                            .isFalse();
                    session.add(new Breakpoint(total, OptionalInt.of(9)));
                    session.add(new Breakpoint(main.id(), OptionalInt.of(16)));
                    return visitStops(session);
                }
            });
            assertThat(succeeded).isTrue();
        }
    }

    private static boolean visitStops(DebugSession session) {
        DebugSession.Stop first = session.resume().orElseThrow();
        assertThat(first.stack()).containsExactly("Shop#total()", "Shop#main(String[])");
        assertThat(first.variables()).contains(entry("sum", "0"), entry("item", "Item{name=\"jam\", price=3}"));
        assertThat(first.evaluate("items.stream().mapToInt(it -> twice(it.price) + sum).sum()", LIMIT))
                .isEqualTo("16");
        assertThatThrownBy(() -> first.evaluate("1 / sum", LIMIT)).hasMessageContaining("ArithmeticException");
        assertThatThrownBy(() -> first.evaluate("missing", LIMIT)).hasMessageContaining("missing");

        assertThat(session.resume().orElseThrow().evaluate("sum", LIMIT)).isEqualTo("3");

        DebugSession.Stop inLambda = session.resume().orElseThrow();
        assertThat(inLambda.line()).isEqualTo(16);
        assertThat(inLambda.evaluate("it + 1", LIMIT)).isEqualTo("9");
        assertThat(session.resume()).isEmpty();
        return session.succeeded();
    }

    private static final class SilentListener implements TestListener {
        @Override
        public void notice(String message) {}

        @Override
        public void output(String text) {}

        @Override
        public void found(FragmentId test) {}

        @Override
        public void started(FragmentId test) {}

        @Override
        public void finished(TestResult result) {}
    }
}
