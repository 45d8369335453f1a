package sheets.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;

/** Methods with distinct bodies are renamed, moved and deleted at random. Each keeps one id, which no other gets. */
class RandomIdentityTest {
    private final Map<String, List<Method>> classes = new TreeMap<>();
    private final List<String> written = new ArrayList<>();
    private Random random;
    private int serial;

    private record Method(int body, String name, String parameters) {
        String text() {
            return "    int %s(%s) {\n        int a# = read#(key#) + 7#;\n        return fold#(a#, seed#, \"t#\");\n    }\n"
                    .replace("#", Integer.toString(body))
                    .formatted(name, parameters);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void everyMethodKeepsItsOwnId(long seed, @TempDir Path root) {
        random = new Random(seed);
        JavaSandbox project = new JavaSandbox(root);
        for (int count = 0; count < 4; count++) {
            classes.put("C" + ++serial, new ArrayList<>(List.of(newMethod(), newMethod(), newMethod())));
        }
        Map<Integer, FragmentId> ids = new HashMap<>();
        for (int step = 0; step < 15; step++) {
            write(project);
            Map<String, FragmentId> byName = project.ask(snapshot ->
                    snapshot.query("kind:method").stream().collect(Collectors.toMap(Fragment::name, Fragment::id)));
            // Each step opens the store again, as each command does.
            project.close();
            classes.values().stream().flatMap(List::stream).forEach(method -> {
                FragmentId id = byName.get(method.name);
                assertThat(id).as("%s", method).isEqualTo(ids.computeIfAbsent(method.body, body -> id));
            });
            assertThat(ids.values()).doesNotHaveDuplicates();
            for (int changes = 1 + random.nextInt(5); changes > 0; changes--) {
                change();
            }
        }
        assertThat(project.synced().validate()).isEmpty();
        project.close();
    }

    private void change() {
        String name = anyClass();
        List<Method> methods = classes.get(name);
        int at = random.nextInt(Math.max(1, methods.size()));
        switch (methods.isEmpty() ? 0 : random.nextInt(7)) {
            case 0 -> methods.add(at, newMethod());
            case 1 -> methods.remove(at);
            case 2 -> methods.set(at, new Method(methods.get(at).body, "m" + ++serial, methods.get(at).parameters));
            case 3 -> methods.set(at, new Method(methods.get(at).body, methods.get(at).name, "T" + ++serial + " it"));
            case 4 -> classes.get(anyClass()).add(methods.remove(at));
            case 5 -> classes.put("C" + ++serial, classes.remove(name));
            default -> Collections.shuffle(methods, random);
        }
    }

    private String anyClass() {
        return List.copyOf(classes.keySet()).get(random.nextInt(classes.size()));
    }

    private Method newMethod() {
        return new Method(++serial, "m" + serial, "");
    }

    private void write(JavaSandbox project) {
        written.forEach(project::delete);
        written.clear();
        classes.forEach((name, methods) -> {
            written.add(name + ".java");
            project.write(
                    name + ".java",
                    methods.stream()
                            .map(Method::text)
                            .collect(Collectors.joining("\n", "class " + name + " {\n", "}\n")));
        });
    }
}
