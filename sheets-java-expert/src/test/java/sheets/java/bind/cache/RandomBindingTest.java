package sheets.java.bind.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;

/** Each «a|b» below is a choice. Every step changes a few of them, and the kept bindings must follow. */
class RandomBindingTest {
    private static final Pattern CHOICE = Pattern.compile("«([^»]*)»");
    private static final Map<String, String> FILES = new TreeMap<>(Map.of(
            "a/Base.java", """
            package a;
            import «java.util.List|java.awt.List»;
            public «|abstract|final» class Base «|implements Sized|implements AutoCloseable» {
                public static final int ONE = «1|2|Limits.LOW|Integer.parseInt("1")»;
                «protected|private|public static» int count;
                «|public Base() {}|public Base(int seed) {}|public Base() throws Exception {}»
                public void show(Object thing) {«|count++;|count = "";»}
                «|public void show(String text) {}|public void show(Sized sized) {}»
                «|@Deprecated|/** @deprecated */» public int size() { return «count|0»; }
                public void close() «|throws Exception» {}
                public List items() { return null; }
                «|public static class Item { public int weight() { return 1; } }»
            }
            """,
            "a/Sized.java", """
            package a;
            public interface Sized { «int|long» size(); «|void grow();|default void grow() {}» }
            class Limits { static final int LOW = «2|3»; }
            """,
            "a/Item.java", """
            package a;
            «public record Item(int weight) {}|public record Item(int mass) {}|public class Item extends Base {}|class Other {}»
            """,
            "a/Mode.java", """
            package a;
            public enum Mode { ON«|(1)|{ int rank() { return 2; } }», OFF«|, IDLE»; «|Mode(int... any) {}» int rank() { return 1; } }
            """,
            "a/Tag.java", "package a; public @interface Tag { String value() «default \"\"|»; «|int rank();» }",
            "b/Heir.java", """
            package b;
            import a.*;
            public class Heir «extends Base|extends Base implements Sized|» {
                final int fixed «= 1|»;
                int early = «1|late|(fixed = 4)»;
                int late;
                «|{ fixed = 2; }|{ late = 2; }»
                Heir() {«|this(1);|fixed = 3;»}
                Heir(int any) {«|this();|super(any);»}
                @Override public int size() { return count; }
                int weigh(Item item) { return item.weight(); }
                Sized sized;
                Mode mode() { return Mode.ON; }
                java.util.List<Heir> kin;
            }
            """,
            "b/User.java", """
            package b;
            import a.Base;
            import a.Tag;
            «import static a.Base.ONE;|import static a.Base.*;|»
            class User {
                Heir heir = new Heir();
                void text() { heir.show("x"); }
                void nothing() { heir.show(null); }
                void self() { heir.show(heir); }
                void lambda() { heir.sized = () -> 1; }
                int far() { return heir.kin.get(0).size() + heir.items().size(); }
                void each() { heir.kin.forEach(it -> it.close()); }
                int mode() { return switch (heir.mode()) { case ON -> 1; case OFF -> 0; }; }
                void constant(int n) { switch (n) { case ONE: case 2: } }
                void resource() { try (var it = heir) { «|int unused;|return;» } }
                @Tag void tagged() {}
                Object anonymous() { return new Base() { public int size() { return 7; } }; }
                String name() { return "n"; }
                «|void text() {}»
            }
            """,
            "b/Shadow.java", "package b; «class Shadow {}|class String {}|class Item {}|class Sized {}»"));

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void keptBindingsEqualThoseOfAWholeCompilation(long seed) throws IOException {
        var random = new Random(Long.getLong("sheets.seed", 0) + seed);
        int[] chosen = new int
                [(int) CHOICE.matcher(String.join("", FILES.values())).results().count()];
        Files.writeString(
                root.resolve("pom.xml"), "<project><build><sourceDirectory>.</sourceDirectory></build></project>");
        long compiled = 0;
        long asked = 0;
        for (int round = 0; round < Integer.getInteger("sheets.rounds", 4); round++) {
            try (Project project = Project.open(root, warning -> Assertions.fail(warning))) {
                for (int step = 0; step < 15; step++) {
                    // Mostly back to the first choice, which compiles.
                    chosen[random.nextInt(chosen.length)] = random.nextInt(12);
                    chosen[random.nextInt(chosen.length)] = 0;
                    chosen[random.nextInt(chosen.length)] = 0;
                    write(chosen);
                    project.catchUp(Progress.UNSEEN);
                    try (Snapshot snapshot = project.snapshot()) {
                        asked += compare(
                                JavaProgramSnapshot.of(snapshot),
                                random,
                                "round " + round + ", step " + step + ", " + Arrays.toString(chosen));
                    }
                }
                compiled += CachingNameBinder.at(project.experts().site()).partsCompiled();
            }
        }
        assertThat(compiled).as("parts compiled, of %d asked for", asked).isLessThan(asked * 2 / 3);
    }

    private static int compare(JavaProgramSnapshot program, Random random, String when) {
        List<StubbedSourceFile> whole = program.files().stream()
                .map(file -> StubbedSourceFile.whole(program.unit(file)))
                .toList();
        Map<JavaMemberInFile, FragmentBindings> fresh = JavacSession.run(program, whole, compilation -> {
            Map<JavaMemberInFile, FragmentBindings> all = new LinkedHashMap<>();
            whole.forEach(file -> compilation
                    .bindingsOf(file)
                    .forEach((part, binding) -> all.put(new JavaMemberInFile(file.file(), part), binding)));
            return all;
        });
        List<JavaMemberInFile> some =
                fresh.keySet().stream().filter(any -> random.nextInt(4) > 0).toList();
        Map<JavaMemberInFile, FragmentBindings> kept = new HashMap<>();
        CachingNameBinder.at(program.snapshot().site()).bind(program, some, kept::put);
        for (JavaMemberInFile piece : some) {
            assertThat(essenceOf(kept.get(piece)))
                    .as(() -> when + "\n" + program.fragmentOf(piece).text())
                    .isEqualTo(essenceOf(fresh.get(piece)));
        }
        return some.size();
    }

    private static List<Object> essenceOf(FragmentBindings binding) {
        return List.of(
                binding.references(),
                binding.links(),
                binding.problems().stream()
                        .map(FragmentBindings.CompilerProblem::message)
                        .sorted()
                        .toList());
    }

    private void write(int[] chosen) throws IOException {
        AtomicInteger next = new AtomicInteger();
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Files.createDirectories(root.resolve(file.getKey()).getParent());
            Files.writeString(
                    root.resolve(file.getKey()), CHOICE.matcher(file.getValue()).replaceAll(choice -> {
                        String[] options = choice.group(1).split("\\|", -1);
                        return options[chosen[next.getAndIncrement()] % options.length];
                    }));
        }
    }
}
