package sheets.core.git;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.WorkingTree;
import sheets.db.StoreView;

/**
 * Reports the state of a repository's submodules, as {@code git diff} would. Git is not allowed to look inside them
 * itself, since it would run their filters. Not thread-safe.
 */
final class SubmoduleStatusReader {
    private final GitRepositoryLocation outer;
    private final String storePrefix;
    private final Map<GitMetadataDirectories, Submodule> known = new HashMap<>();

    private record Submodule(long refsDigest, BaseCommit head, Map<String, GitBlob> files, WorkingTreeDiffer working) {}

    SubmoduleStatusReader(GitRepositoryLocation outer, String storePrefix) {
        this.outer = outer;
        this.storePrefix = storePrefix;
    }

    /** The commit that is checked out there, with {@code -dirty} after it if a tracked file differs from it. */
    @Nullable
    GitBlob blobOf(
            String path, GitBlob staged, @Nullable GitBlob before, Map<String, String> settings, StoreView store) {
        Path root = outer.tree().root().resolve(path);
        if (!Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        Optional<GitMetadataDirectories> folder =
                GitMetadataDirectories.at(root).filter(GitMetadataDirectories::isUsable);
        GitBlob now = staged;
        boolean dirty = false;
        if (folder.isPresent() && root.normalize().startsWith(outer.tree().root())) {
            Submodule submodule = open(folder.get(), path);
            now = submodule.head().equals(BaseCommit.EMPTY)
                    ? staged
                    : new GitBlob(submodule.head().commit(), GitBlob.Mode.SUBMODULE);
            dirty = submodule.working().changesSince(submodule.files(), store).stream()
                    .anyMatch(change ->
                            change.before() != null || submodule.working().tracks(change.path()));
        }
        if (!dirty && now.equals(before)) {
            return now;
        }
        return switch (ignoreSetting(path, settings)) {
            case "all" -> before;
            case "dirty" -> now;
            default -> dirty ? new GitBlob(now.id() + "-dirty", GitBlob.Mode.SUBMODULE) : now;
        };
    }

    private Submodule open(GitMetadataDirectories folder, String path) {
        long digest = GitRefsChangeDetector.of(folder);
        Submodule submodule = known.get(folder);
        if (submodule == null || submodule.refsDigest() != digest) {
            var repository = new GitRepositoryLocation(
                    folder, new WorkingTree(folder.workTree(), outer.tree().environment()), outer.trusted());
            BaseCommit head = new GitRevisionResolver(repository).head();
            submodule = new Submodule(
                    digest,
                    head,
                    new CommitTreeReader(repository).filesOf(head),
                    new WorkingTreeDiffer(repository, storePrefix + path + '/'));
            known.put(folder, submodule);
        }
        return submodule;
    }

    /** Which of the submodule's changes the user has told {@code git diff} to leave out. */
    private String ignoreSetting(String path, Map<String, String> settings) {
        String general = settings.getOrDefault("diff.ignoresubmodules", "");
        if (!Files.isRegularFile(outer.folder().workTree().resolve(".gitmodules"), LinkOption.NOFOLLOW_LINKS)) {
            return general;
        }
        Map<String, String> declared = outer.git().settings("--file", ".gitmodules");
        for (Map.Entry<String, String> setting : declared.entrySet()) {
            if (setting.getKey().endsWith(".path") && setting.getValue().equals(outer.prefix() + path)) {
                String key = setting.getKey().replaceFirst("path$", "ignore");
                return settings.getOrDefault(key, declared.getOrDefault(key, general));
            }
        }
        return general;
    }
}
