package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The shop in a real repository, committed on main, with the branch {@code feature} checked out. */
abstract class GitRepositoryTestBase {
    @TempDir
    Path scratch;

    CliSandbox shop;

    @BeforeEach
    void commitTheShop() {
        shop = CliSandbox.shop(scratch.resolve("shop"));
        git("init", "-q", "-b", "main");
        commit("Open the shop");
        git("checkout", "-q", "-b", "feature");
    }

    @AfterEach
    void theStoreIsSound() {
        shop.run("check");
    }

    void commit(String message) {
        git("add", "-A");
        git("commit", "-q", "-m", message);
    }

    /** Commits a change on main, and comes back. */
    void onMain(Runnable change) {
        git("checkout", "-q", "main");
        change.run();
        commit("Theirs");
        git("checkout", "-q", "feature");
    }

    String git(String... args) {
        return git(shop, scratch, args);
    }

    static String git(CliSandbox project, Path home, String... args) {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=Ada", "-c", "user.email=a@b.c"));
        command.addAll(List.of(args));
        var builder =
                new ProcessBuilder(command).directory(project.root.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_") || name.startsWith("XDG_"));
        builder.environment().put("HOME", home.toString());
        builder.environment().put("GIT_EDITOR", "true");
        builder.environment().put("GIT_AUTHOR_DATE", "2024-03-01T12:00:00+01:00");
        try {
            Process git = builder.start();
            String output = new String(git.getInputStream().readAllBytes(), UTF_8);
            assertThat(git.waitFor()).as(output).isZero();
            return output.strip();
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }
}
