package sheets.core.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.files.disk.WorkingTree;

/**
 * A repository, and the folder of its work tree that questions are about.
 *
 * @param trusted whether git may run the filters that its settings name
 */
record GitRepositoryLocation(GitMetadataDirectories folder, WorkingTree tree, BooleanSupplier trusted) {

    SafeGitLauncher git() {
        return SafeGitLauncher.in(folder, tree.environment());
    }

    /** The folder's path from the top of the work tree, with a slash at the end, or {@code ""}. */
    String prefix() {
        return folder.prefixOf(tree.root());
    }

    /** Trust in a project does not extend to a repository that another user has put around it. */
    boolean mayRunFilters() {
        return trusted.getAsBoolean() && git().isSafeDirectory();
    }

    /**
     * Starts a command that converts between the work tree's form of a file and the repository's. Before trust, it runs
     * no filter. Empty if there is a filter that cannot be turned off.
     */
    Optional<GitProcess> startConverting(String... arguments) {
        List<String> all = new ArrayList<>(List.of("-c", "core.safecrlf=false"));
        if (!mayRunFilters()) {
            for (String key : git().settings().keySet()) {
                if (!key.startsWith("filter.")) {
                    continue;
                }
                // Such a name would not reach git as it is, and the filter would stay on.
                if (!key.matches("[\\w.@/+ -]+")) {
                    return Optional.empty();
                }
                all.addAll(List.of("-c", key + '='));
            }
        }
        all.addAll(List.of(arguments));
        return Optional.of(git().start(all.toArray(String[]::new)));
    }
}
