package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.expert.Assistant;
import sheets.core.model.Snapshot;
import sheets.java.JavaSandbox;

class CompletionBeforeImportTest {
    private static final String USER = "src/b/User.java";

    private final Map<String, String> open = new HashMap<>();
    private JavaSandbox project;
    private Snapshot empty;

    @BeforeEach
    void writeFilesThatAreNotImported(@TempDir Path root) {
        project = new JavaSandbox(root);
        empty = project.synced().snapshot();
        project.write("src/a/Base.java", "package a; public class Base { public int inherited; }");
        project.write("src/a/Cart.java", "package a; public class Cart extends Base { public void add() {} }");
        project.write("src/a/Page.java", "package a; public class Page extends org.library.View { public int own; }");
        project.write(USER, "package b; class User {}");
    }

    @AfterEach
    void close() {
        empty.close();
        project.close();
    }

    @Test
    void membersComeFromTheDiskAndFromOpenFiles() {
        assertThat(names("new Cart().<|>").orElseThrow()).startsWith("add", "inherited");
        open.put("src/a/Cart.java", "package a; public class Cart { public void unsaved() {} }");
        assertThat(names("new Cart().<|>").orElseThrow()).contains("unsaved").doesNotContain("add", "inherited");
    }

    @Test
    void itWaitsForTheImportIfAnythingMayBeMissing() {
        assertThat(names("new Page().<|>")).as("a library's subclass").isEmpty();
        assertThat(names("new Elsewhere().<|>")).as("an unknown class").isEmpty();
        assertThat(names("Car<|>")).as("a class's name").isEmpty();
        open.put("src/a/New.java", "package a; class New {}");
        assertThat(names("new Cart().<|>"))
                .as("an open file that is not on disk")
                .isEmpty();
    }

    private Optional<List<String>> names(String statement) {
        String picture = "package b; import a.*; class User { void run() {\n" + statement + "\n} }";
        open.put(USER, picture.replace("<|>", ""));
        return new JavaEditorAssistant()
                .completionsBeforeImport(empty, open, USER, picture.indexOf("<|>"))
                .map(items -> items.stream().map(Assistant.Completion::name).toList());
    }
}
