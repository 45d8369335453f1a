package sheets.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkTest {
    @TempDir
    Path scratch;

    private Path top;
    private Map<String, String> environment;

    @BeforeEach
    void makeFolders() throws IOException {
        top = Files.createDirectory(scratch.toRealPath().resolve("top"));
        environment =
                Map.of("HOME", Files.createDirectory(scratch.resolve("home")).toString());
    }

    @ParameterizedTest
    @CsvSource({"2, sha1, ''", "4, sha1, ''", "2, sha256, ''", "4, sha1, sub"})
    void findsWhatGitWouldNotIgnore(int indexVersion, String hash, String project) throws Exception {
        git(top, "init", "-q", "--object-format=" + hash);
        write(".gitignore", "\uFEFF*.log\r\n!keep.log\r\n/only-top\r\nout/\r\nsub/deep/*.tmp\r\n");
        write("sub/.gitignore", "!again.log\nlocal?\n");
        write(".git/info/exclude", "mine\n");
        Files.writeString(scratch.resolve("home/.gitconfig"), "[core]\n\texcludesFile = ~/list\n");
        Files.writeString(scratch.resolve("home/list"), "*.swp\n");
        for (String folder : List.of("", "sub/", "sub/deep/", "out/", "sub/out/")) {
            for (String name : "a.log keep.log again.log only-top local1 mine x.swp y.tmp größe.txt".split(" ")) {
                write(folder + name, name);
            }
        }
        git(top, "add", "-f", "sub/a.log", "sub/out/mine", "out/größe.txt", "keep.log");
        git(top, "add", "-f", "--intent-to-add", "sub/x.swp");
        git(top, "update-index", "--index-version", Integer.toString(indexVersion));

        String expected = git(top.resolve(project), "ls-files", "-z", "--cached", "--others", "--exclude-standard");
        assertThat(list(top.resolve(project)).files().keySet()).containsExactlyInAnyOrder(expected.split("\0"));
    }

    @Test
    void outputIsSkippedOnlyBesideABuildFile() throws IOException {
        for (String path : List.of("build.file", "target/a", "build/b", "src/target/c", ".sheets/d")) {
            write(path, "");
        }
        assertThat(list(top).files()).containsOnlyKeys("build.file", "src/target/c");
    }

    @Test
    void linksLeadNeitherOutNorRoundNorIntoTheStore() throws IOException {
        write("real", "");
        write(".sheets/store", "");
        Files.createSymbolicLink(top.resolve("inside"), Path.of("real"));
        Files.createSymbolicLink(top.resolve("outside"), Files.writeString(scratch.resolve("secret"), ""));
        Files.createSymbolicLink(top.resolve("store"), Path.of(".sheets/store"));
        Files.createSymbolicLink(top.resolve("loop"), Path.of("."));
        Files.createSymbolicLink(top.resolve("dangling"), Path.of("nowhere"));
        assertThat(list(top).files()).containsOnlyKeys("real", "inside");
    }

    @Test
    void aFilePastTheLimitIsNamed() throws IOException {
        Files.write(top.resolve("fits"), new byte[WorkingTree.LARGEST_FILE]);
        Files.write(top.resolve("huge"), new byte[WorkingTree.LARGEST_FILE + 1]);
        Listing listing = list(top);
        assertThat(listing.files()).containsOnlyKeys("fits");
        assertThat(listing.skipped()).singleElement().asString().contains("huge", "16 MB");
    }

    private Listing list(Path root) {
        return new WorkingTree(root, environment).list(Set.of("build.file"));
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(top.resolve(path).getParent());
        Files.writeString(top.resolve(path), text);
    }

    private String git(Path folder, String... args) throws Exception {
        var builder = new ProcessBuilder(
                Stream.concat(Stream.of("git"), Stream.of(args)).toList());
        builder.environment().remove("XDG_CONFIG_HOME");
        builder.environment().putAll(environment);
        Process git =
                builder.directory(folder.toFile()).redirectErrorStream(true).start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output;
    }
}
