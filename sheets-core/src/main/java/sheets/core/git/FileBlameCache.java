package sheets.core.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sheets.core.files.disk.GitMetadataDirectories;

/** Blames whole files, and keeps the answers while HEAD and the lists of commits to ignore stay the same. */
final class FileBlameCache {
    private static final String IGNORE_FILE = ".git-blame-ignore-revs";

    private final GitRepositoryLocation repository;
    private final SoftLruCache<Key, List<CommitInfo>> answers = new SoftLruCache<>(200);

    private record Key(BaseCommit commit, String path, String shallowCommits, List<String> ignored) {}

    FileBlameCache(GitRepositoryLocation repository) {
        this.repository = repository;
    }

    List<CommitInfo> linesOf(BaseCommit commit, String path, BooleanSupplier cancelled) {
        List<Path> ignoreFiles = ignoreFiles();
        List<String> ignored =
                ignoreFiles.stream().map(GitMetadataDirectories::textOf).toList();
        return answers.get(
                new Key(commit, path, repository.folder().shallowCommits(), ignored),
                () -> new BlameRunner(repository, UnaryOperator.identity(), cancelled)
                        .everyLine(commit, path, ignoreFiles));
    }

    /** Git fails if a list is missing, as is usual for one that the user's own settings name. */
    private List<Path> ignoreFiles() {
        Path top = repository.folder().workTree();
        Stream<Path> configured =
                repository.git().answer("config", "--path", "--get-all", "blame.ignoreRevsFile").stream()
                        .flatMap(String::lines)
                        .map(top::resolve);
        return Stream.concat(
                        Stream.of(
                                top.resolve(IGNORE_FILE),
                                repository.tree().root().resolve(IGNORE_FILE)),
                        configured)
                .filter(Files::isRegularFile)
                .distinct()
                .toList();
    }
}
