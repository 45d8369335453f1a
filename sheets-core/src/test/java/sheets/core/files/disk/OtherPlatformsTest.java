package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The walk and the safe write, on file systems that behave as those of Windows and macOS do. */
class OtherPlatformsTest {
    @ParameterizedTest
    @ValueSource(strings = {"windows", "mac"})
    void filesAreFoundByPathsWithSlashesAndWrittenWhole(String platform) throws IOException {
        try (FileSystem disk =
                Jimfs.newFileSystem(platform.equals("mac") ? Configuration.osX() : Configuration.windows())) {
            Path root = Files.createDirectories(disk.getPath("shop").toAbsolutePath());
            var tree = new WorkingTree(root, Map.of());
            Files.createDirectory(tree.storeFolder());
            for (Map.Entry<String, String> file : Map.of(
                            ".gitignore", "/src/*.log\n", "src/a/Cart.java", "old", "src/run.log", "", ".GIT/x", "")
                    .entrySet()) {
                Files.createDirectories(root.resolve(file.getKey()).getParent());
                Files.writeString(root.resolve(file.getKey()), file.getValue());
            }
            assertThat(tree.list(Set.of()).files().keySet())
                    .contains("src/a/Cart.java")
                    .allMatch(path -> !path.contains("\\") && !path.startsWith(".GIT"));
            long before = tree.fileSystemTime();

            try (InputStream openElsewhere = Files.newInputStream(root.resolve("src/a/Cart.java"));
                    AtomicMultiFileWrite write = AtomicMultiFileWrite.prepare(
                            tree,
                            List.of(
                                    update("src/a/Cart.java", "old", "new"),
                                    update("src/b/Item.java", null, "born")))) {
                write.finish(() -> {}, () -> {});
                assertThat(openElsewhere).hasContent("old");
            }
            assertThat(Files.readString(root.resolve("SRC/A/cart.java"))).isEqualTo("new");
            assertThat(tree.list(Set.of()).files().get("src/b/Item.java").changed())
                    .isGreaterThanOrEqualTo(before);

            assertThatThrownBy(() -> AtomicMultiFileWrite.prepare(
                            tree,
                            List.of(update("src/a/Cart.java", "new", "1"), update("src/a/CART.java", "new", "2"))))
                    .hasMessageContaining("two names");
            assertThatThrownBy(() -> AtomicMultiFileWrite.prepare(tree, List.of(update(".git/x", "", "1"))))
                    .hasMessageContaining("outside the project");
        }
    }

    private static FileUpdate update(String path, String before, String after) {
        return new FileUpdate(path, before == null ? null : before.getBytes(UTF_8), after.getBytes(UTF_8));
    }
}
