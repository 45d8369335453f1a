package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicMultiFileWriteTest {
    private static final Map<String, String> OLD = Map.of("a", "old a", "b", "old b", "gone", "doomed");
    private static final Map<String, String> NEW = Map.of("a", "new a", "b", "new b", "born", "fresh");

    @TempDir
    Path root;

    private WorkingTree tree;

    @BeforeEach
    void makeFiles() throws IOException {
        tree = new WorkingTree(root.toRealPath(), Map.of());
        Files.createDirectory(tree.storeFolder());
        for (var file : OLD.entrySet()) {
            Files.writeString(root.resolve(file.getKey()), file.getValue());
        }
    }

    @Test
    void aWriteKeepsPermissionsAndLeavesNothingBehind() throws IOException {
        Files.setPosixFilePermissions(root.resolve("a"), PosixFilePermissions.fromString("rwxr-----"));
        try (AtomicMultiFileWrite write = prepare()) {
            write.finish(() -> {}, () -> {});
        }
        assertThat(files()).isEqualTo(NEW);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(root.resolve("a"))))
                .isEqualTo("rwxr-----");
        assertThat(tree.storeFolder()).isEmptyDirectory();
    }

    @Test
    void aLateChangeOfOneFilePutsTheOthersBack() throws IOException {
        try (AtomicMultiFileWrite write = prepare()) {
            Files.writeString(root.resolve("gone"), "theirs");
            assertThatThrownBy(() -> write.finish(() -> {}, () -> {})).isInstanceOf(ChangedOnDiskException.class);
        }
        assertThat(files()).isEqualTo(Map.of("a", "old a", "b", "old b", "gone", "theirs"));
    }

    @Test
    void aPathThatLeadsOutIsRefused() {
        assertThatThrownBy(() -> AtomicMultiFileWrite.prepare(tree, List.of(new FileUpdate("../x", null, new byte[1]))))
                .hasMessageContaining("outside the project");
    }

    private AtomicMultiFileWrite prepare() {
        return AtomicMultiFileWrite.prepare(
                tree,
                Stream.of("a", "b", "born", "gone")
                        .map(name -> new FileUpdate(name, bytes(OLD.get(name)), bytes(NEW.get(name))))
                        .toList());
    }

    private static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }

    private Map<String, String> files() throws IOException {
        Map<String, String> found = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(root, Files::isRegularFile)) {
            for (Path file : files) {
                found.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return found;
    }
}
