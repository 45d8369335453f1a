package sheets.java.assist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sheets.core.expert.Assistant;
import sheets.core.expert.Source;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.JavaSandbox;

/** A picture has {@code <|>} for the caret, and each change as «before→after». Every result must compile. */
class QuickFixesTest {
    private static final String A = "src/main/java/shop/A.java";
    private static final String SAFE = "src/main/java/shop/Safe.java";
    private static final String HEAD =
            "package shop;\n\nimport java.io.*;\nimport java.util.*;\nimport java.util.stream.*;\n\nclass A {\n";
    private static final String CHANGE = "(?s)«(.*?)→(.*?)»";

    @TempDir
    static Path root;

    private static JavaSandbox project;
    private static Snapshot snapshot;

    private final Assistant assistant = project.synced().experts().assistantFor(A);
    private final Map<FragmentId, String> drafts = new HashMap<>();
    private Assistant.Editing editing = new Assistant.Editing(snapshot, drafts, true);

    @BeforeAll
    static void open() {
        project = new JavaSandbox(root.resolve("drafts"));
        project.write(
                "pom.xml",
                "<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version>"
                        + "<properties><maven.compiler.release>17</maven.compiler.release></properties></project>");
        project.write(A, HEAD + "    private void old() {}\n\n    void kept() {}\n}\n");
        project.write(
                SAFE,
                "package shop;\n\nclass Safe {\n    private int code;\n\n    private Safe(int code) {}\n\n    private void open() {}\n}\n");
        snapshot = project.synced().snapshot();
    }

    @AfterAll
    static void close() {
        snapshot.close();
        project.close();
    }

    /** Each has a fix's title, and the members of a class. */
    static Stream<Arguments> pictures() throws IOException {
        try (var in = QuickFixesTest.class.getResourceAsStream("quick-fixes.txt")) {
            return Stream.of(new String(in.readAllBytes(), UTF_8)
                            .replace("\r", "")
                            .split("(?m)^== "))
                    .skip(1)
                    .map(it -> Arguments.of((Object[]) it.split("\n", 2)));
        }
    }

    @ParameterizedTest
    @MethodSource("pictures")
    void aFixChangesTheTextAsPictured(String title, String members) {
        apply(fixNamed(title, inClass(members.replaceAll(CHANGE, "$1"))));

        assertThat(textOf(A))
                .isEqualTo(inClass(members.replaceAll(CHANGE, "$2")).replace("<|>", ""));
        assertThat(errors()).isEmpty();
    }

    @Test
    void aMemberOfAnotherFileIsMadeAccessible() {
        apply(fixNamed("Make code package-private", inClass("int f(Safe safe) { return safe.co<|>de; }")));
        apply(fixNamed("Make open() public", inClass("void f(Safe safe) { safe.op<|>en(); }")));
        apply(fixNamed("Make Safe() package-private", inClass("Safe safe = n<|>ew Safe(1);")));

        assertThat(textOf(SAFE)).contains("    int code;\n\n    Safe(int code) {}\n\n    public void open() {}");
        assertThat(errors()).isEmpty();
    }

    @Test
    void unusedImportsGoWithTheirLines() {
        String text =
                "package shop;\n\nimport java.io.<|>File;\nimport java.io.Reader;\n\nimport java.util.List;\nimport java.util.Set;\n\nclass A { List<?> all; }\n";
        apply(fixNamed("Remove the import", text));
        assertThat(textOf(A)).isEqualTo(text.replace("import java.io.<|>File;\n", ""));

        apply(fixNamed("Remove all unused imports", text));
        assertThat(textOf(A)).isEqualTo("package shop;\n\nimport java.util.List;\n\nclass A { List<?> all; }\n");
    }

    @Test
    void aMemberIsRemovedFromItsClassWhenMembersAreEdited() {
        editing = new Assistant.Editing(snapshot, drafts);
        apply(assistant
                .fixes(editing, new Assistant.Caret(snapshot.resolve("A#old").id(), 18))
                .get(0));

        assertThat(drafts)
                .containsExactly(Map.entry(snapshot.resolve("shop.A").id(), "class A {\n    void kept() {}\n}"));
    }

    @Test
    void aNewClassGetsAFileAndTheShapeThatItsUseNeeds() {
        Map<String, String> uses = Map.of(
                "Create class Rate", "Object f(List<String> names) { return new Ra<|>te(names, 1); }",
                "Create class Refusal", "void g() { throw new Ref<|>usal(\"no\"); }",
                "Create interface Priced", "class B implements Pri<|>ced<String, A> {}",
                "Create enum Size", "Object size = Si<|>ze.LARGE;",
                "Create annotation Cached", "@Cac<|>hed int n;",
                "Create record Money", "Mon<|>ey money;");
        try (var saved = new JavaSandbox(root.resolve("saved"))) {
            uses.forEach((title, use) ->
                    fixNamed(title, inClass(use)).newFiles().forEach(it -> saved.write(it.path(), it.text())));
            saved.write(A, inClass(String.join("\n", uses.values())).replace("<|>", ""));

            assertThat(saved.found("problem:error")).isEmpty();
            assertThat(saved.read("src/main/java/shop/Rate.java")).isEqualTo("""
                    package shop;

                    import java.util.List;

                    public class Rate {
                        public Rate(List<String> names, int i) {
                        }
                    }
                    """);
        }
        assertThat(fixNamed("Create class Tax", "package shop;\nimport shop.law.Tax;\nclass A { T<|>ax tax; }")
                        .newFiles())
                .containsExactly(
                        new Source("src/main/java/shop/law/Tax.java", "package shop.law;\n\npublic class Tax {\n}\n"));
    }

    private static String inClass(String members) {
        return HEAD + members.replaceAll("(?m)^(?=.)", "    ") + "\n    static void use(Object any) {}\n}\n";
    }

    private Assistant.Fix fixNamed(String title, String picture) {
        FragmentId file = snapshot.resolve(A).id();
        drafts.put(file, picture.replace("<|>", ""));
        List<Assistant.Fix> fixes = assistant.fixes(editing, new Assistant.Caret(file, picture.indexOf("<|>")));
        assertThat(fixes)
                .extracting(Assistant.Fix::title)
                .as(() -> errors().toString())
                .contains(title);
        return fixes.stream().filter(it -> it.title().equals(title)).findFirst().orElseThrow();
    }

    private void apply(Assistant.Fix fix) {
        for (int index = fix.edits().size() - 1; index >= 0; index--) {
            Assistant.Edit edit = fix.edits().get(index);
            drafts.put(
                    edit.fragment(),
                    new StringBuilder(editing.textOf(edit.fragment()))
                            .replace(edit.start(), edit.end(), edit.text())
                            .toString());
        }
    }

    private String textOf(String path) {
        return editing.textOf(snapshot.resolve(path).id());
    }

    private List<String> errors() {
        return assistant.findings(editing, drafts.keySet()).values().stream()
                .flatMap(List::stream)
                .filter(Assistant.Finding::isError)
                .map(Assistant.Finding::message)
                .toList();
    }
}
