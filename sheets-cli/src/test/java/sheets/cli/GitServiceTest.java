package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.git.GitBranchReader;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.profile.TrustedProjects;
import sheets.service.git.GitOperation;
import sheets.service.git.GitService;

class GitServiceTest extends StagingTestBase {
    private final List<String> questions = new ArrayList<>();
    private GitService service;

    @BeforeEach
    void makeARepository() throws IOException {
        open("");
        Files.writeString(scratch.resolve(".gitconfig"), "[user]\nname = Ada\nemail = a@b.c\n");
        write("a.txt", "one\n");
        commit();
        TrustedProjects.set(files.root, files.environment, true);
        service = new GitService(project);
    }

    private GitService.Outcome attempt(GitOperation operation) {
        return service.run(operation, () -> false, question -> {
            questions.add(question);
            return CompletableFuture.completedFuture(Optional.of("-n $x \\ " + questions.size()));
        });
    }

    private void run(GitOperation operation) {
        GitService.Outcome outcome = attempt(operation);
        assertThat(outcome.succeeded()).as(outcome.output()).isTrue();
    }

    private void hook(String script) {
        write(".git/hooks/pre-commit", "#!/bin/sh\n" + script + "\n");
        assertThat(files.root.resolve(".git/hooks/pre-commit").toFile().setExecutable(true))
                .isTrue();
    }

    @Test
    void hooksRunAfterTrustAndTheMessageStaysText() {
        String message = "--amend <b>$(x)</b>\n\n#12 is fixed";
        hook("printf '\\033[31mworking\\rNo tabs\\n' >&2; exit 1");
        assertThat(attempt(GitOperation.commit(message, true)))
                .isEqualTo(new GitService.Outcome(OptionalInt.of(1), "No tabs"));

        hook("echo ran > ran.txt");
        TrustedProjects.set(files.root, files.environment, false);
        assertThatThrownBy(() -> attempt(GitOperation.commit(message, true))).hasMessageContaining("sheets trust");
        assertThat(read("ran.txt")).isNull();

        TrustedProjects.set(files.root, files.environment, true);
        run(GitOperation.commit(message, true));
        assertThat(git("log", "--format=%B")).isEqualTo(message);
        assertThat(read("ran.txt")).isEqualTo("ran\n");
    }

    @Test
    void aQuestionReachesTheUserAndAnUnansweredOneCanBeStopped() {
        hook("printf 'protocol=file\\nhost=\\npath=remote\\n' | git credential fill; exit 1");
        assertThat(attempt(GitOperation.commit("Two", true)).output())
                .contains("username=-n $x \\ 1", "password=-n $x \\ 2");
        assertThat(questions).hasSize(2).first().asString().startsWith("Username");

        var answer = new CompletableFuture<Optional<String>>();
        GitService.Outcome stopped =
                service.run(GitOperation.commit("Two", true), () -> questions.size() > 2, question -> {
                    questions.add(question);
                    return answer;
                });
        assertThat(stopped.status()).isEmpty();
        assertThat(answer).isCompletedWithValue(Optional.empty());
        assertThat(git("log", "--format=%s")).isEqualTo("Save");
    }

    @Test
    void branchesArePushedFetchedAndPulled() {
        String remote = scratch.resolve("remote.git").toString();
        git("init", "-q", "--bare", remote);
        git("remote", "add", "origin", remote);
        assertThat(attempt(GitOperation.createBranch("--detach")).output()).contains("not a valid branch name");
        run(GitOperation.createBranch("<html>x"));
        write("a.txt", "two\n");
        commit();
        assertThat(service.branches().outgoing(service.branches().current().orElseThrow()))
                .hasSize(2);
        run(GitOperation.push(service.branches().remoteFor("<html>x")));
        git("update-ref", "refs/heads/-f", "main");
        run(GitOperation.switchTo(branch("-f")));
        assertThat(read("a.txt")).isEqualTo("one\n");

        git("branch", "-qD", "<html>x");
        git("branch", "-qrd", "origin/<html>x");
        run(GitOperation.fetch());
        run(GitOperation.switchTo(branch("origin/<html>x")));
        git("reset", "-q", "--hard", "main");
        write("a.txt", "three\n");
        commit();
        assertThat(service.branches().current())
                .contains(new GitBranchReader.Branch("<html>x", false, true, "origin/<html>x", 1, 1, "Save"));
        assertThat(attempt(GitOperation.push(Optional.empty())).output()).contains("rejected");
        assertThat(attempt(GitOperation.pull(GitOperation.PullMode.REBASE)).output())
                .contains("CONFLICT");
        run(service.finishing(true));
        assertThat(attempt(GitOperation.pull(GitOperation.PullMode.MERGE)).output())
                .contains("CONFLICT");
        assertThat(service.branches().preparedMessage())
                .startsWith("Merge branch")
                .doesNotContain("#");
        assertThatThrownBy(this::markResolved).hasMessageContaining("conflict markers");
        write("a.txt", "both\n");
        project.catchUp(Progress.UNSEEN);
        markResolved();
        run(service.finishing(false));
        assertThat(git("log", "-1", "--format=%B")).startsWith("Merge branch").doesNotContain("#");
        run(GitOperation.push(Optional.empty()));
        assertThat(git("--git-dir", remote, "show", "<html>x:a.txt")).isEqualTo("both");
    }

    private void markResolved() {
        try (Snapshot snapshot = project.snapshot()) {
            run(service.markResolved(snapshot, List.of("a.txt")));
        }
    }

    private GitBranchReader.Branch branch(String name) {
        return service.branches().all().stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
