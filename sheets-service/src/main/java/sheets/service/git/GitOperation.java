package sheets.service.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.git.GitBranchReader;
import sheets.core.model.Refusal;

/**
 * One run of the user's git. What the user typed is never in a place where git would read it as an option.
 *
 * @param title such as {@code Pushing}
 * @param message a commit's message, which git reads from a file; otherwise {@code ""}
 * @param isRemoteOnly whether it leaves the files and the index alone
 */
public record GitOperation(String title, List<String> arguments, String message, boolean isRemoteOnly) {
    /** How a pull joins the two histories. */
    public enum PullMode {
        /** As git's settings say. */
        CONFIGURED,
        MERGE,
        REBASE
    }

    public static GitOperation commit(String message, boolean amends) {
        if (message.isBlank()) {
            throw new Refusal("A commit needs a message. Nothing was committed.");
        }
        List<String> arguments = new ArrayList<>(List.of("-c", "i18n.commitEncoding=UTF-8", "commit"));
        if (amends) {
            arguments.add("--amend");
        }
        return new GitOperation("Committing", arguments, message, false);
    }

    /** For a remote's branch, this makes a local one that follows it. */
    public static GitOperation switchTo(GitBranchReader.Branch branch) {
        return local(
                "Switching to " + branch.name(),
                branch.isRemote()
                        ? List.of("switch", "--track", "--", "refs/remotes/" + branch.name())
                        : List.of("switch", "--no-guess", "--", branch.name()));
    }

    public static GitOperation createBranch(String name) {
        return local("Creating the branch " + name, List.of("switch", "--create=" + name));
    }

    public static GitOperation fetch() {
        return new GitOperation("Fetching", List.of("fetch", "--all"), "", true);
    }

    public static GitOperation pull(PullMode mode) {
        return local(
                "Pulling",
                switch (mode) {
                    case CONFIGURED -> List.of("pull", "--no-edit");
                    case MERGE -> List.of("pull", "--no-edit", "--no-rebase", "--ff");
                    case REBASE -> List.of("pull", "--rebase");
                });
    }

    /** A branch with no upstream yet goes to {@code firstRemote}, and follows it from then on. */
    public static GitOperation push(Optional<String> firstRemote) {
        List<String> arguments = firstRemote
                .map(remote -> List.of("push", "--set-upstream", "--", remote, "HEAD"))
                .orElse(List.of("push"));
        return new GitOperation("Pushing", arguments, "", true);
    }

    static GitOperation local(String title, List<String> arguments) {
        return new GitOperation(title, arguments, "", false);
    }
}
