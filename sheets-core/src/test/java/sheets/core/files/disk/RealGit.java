package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A folder in which tests run the real git, with a home folder of its own for the user's settings. */
public record RealGit(Path top, Path home) {

    /** Makes the folders {@code top} and {@code home}, and no repository. */
    public static RealGit in(Path scratch) throws IOException {
        Path real = scratch.toRealPath();
        return new RealGit(Files.createDirectory(real.resolve("top")), Files.createDirectory(real.resolve("home")));
    }

    /** The same user, in another folder. */
    public RealGit at(String path) {
        return new RealGit(top.resolve(path).normalize(), home);
    }

    public Map<String, String> environment() {
        return Map.of("HOME", home.toString());
    }

    public WorkingTree tree() {
        return new WorkingTree(top, environment());
    }

    public void write(String path, String text) {
        write(path, text.getBytes(UTF_8));
    }

    public void write(String path, byte[] bytes) {
        try {
            Files.createDirectories(top.resolve(path).getParent());
            Files.write(top.resolve(path), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public void commit(String message) {
        run("add", "-A");
        run("commit", "-q", "-m", message);
    }

    /** The paths that a command prints with {@code -z}. */
    public List<String> paths(String... args) {
        return Stream.of(run(args).split("\0")).filter(path -> !path.isEmpty()).toList();
    }

    /** Its output. It must succeed. */
    public String run(String... args) {
        Result result = attempt(args);
        assertThat(result.status())
                .as("git %s: %s", List.of(args), result.errors())
                .isZero();
        return result.output().stripTrailing();
    }

    public boolean succeeds(String... args) {
        return attempt(args).status() == 0;
    }

    private record Result(int status, String output, String errors) {}

    private Result attempt(String... args) {
        List<String> command = new ArrayList<>(
                List.of("git", "-c", "user.name=Ada", "-c", "user.email=a@b.c", "-c", "protocol.file.allow=always"));
        command.addAll(List.of(args));
        Path errors = home.resolve("errors");
        var builder = new ProcessBuilder(command).directory(top.toFile()).redirectError(errors.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_") || name.startsWith("XDG_"));
        builder.environment().putAll(environment());
        try {
            Process git = builder.start();
            git.getOutputStream().close();
            String output = new String(git.getInputStream().readAllBytes(), UTF_8);
            return new Result(git.waitFor(), output, new String(Files.readAllBytes(errors), UTF_8));
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }
}
