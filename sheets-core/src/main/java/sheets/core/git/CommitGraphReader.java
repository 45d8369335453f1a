package sheets.core.git;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import sheets.core.files.disk.GitProcess;
import sheets.core.model.Refusal;

/**
 * Answers the questions of a walk through history. For one thread. It keeps git running until it is closed.
 *
 * <p>Paths are from the project's root. Code may have come from elsewhere in the repository, so a path may start with
 * {@code ../}.
 */
public final class CommitGraphReader implements AutoCloseable {
    private final GitRepositoryLocation repository;
    private final BooleanSupplier cancelled;
    private final String prefix;
    private final String shallowCommits;
    private final GitProcess names;
    private final List<FileCommitStream> streams = new ArrayList<>();

    CommitGraphReader(GitRepositoryLocation repository, BooleanSupplier cancelled) {
        this.repository = repository;
        this.cancelled = cancelled;
        prefix = repository.prefix();
        shallowCommits = repository.folder().shallowCommits();
        names = repository.git().start("cat-file", "--batch-check=%(objecttype) %(objectname)");
    }

    /** Empty before the first commit. */
    public Optional<String> head() {
        return lookUp("HEAD", "commit");
    }

    /** The commits at which a shallow clone's history ends. It changes when the clone is deepened. */
    public String shallowCommits() {
        return shallowCommits;
    }

    /** None for a commit at which a shallow clone ends. */
    public List<String> parentsOf(String commit) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> lookUp(commit + '^' + number, "commit"))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .toList();
    }

    public Optional<GitBlob> fileAt(String commit, String path) {
        return lookUp(commit + ':' + fromTop(path), "blob").map(id -> new GitBlob(id, GitBlob.Mode.FILE));
    }

    /** Starts to list the commits that changed a file. The start must have that file. */
    public FileCommitStream commitsOf(String start, String path) {
        List<String> arguments = FileCommitStream.arguments(start, fromTop(path));
        var stream = new FileCommitStream(repository.git().startCancellable(arguments, cancelled), shallowCommits);
        streams.add(stream);
        return stream;
    }

    /** How two commits differ, in the whole repository. */
    public List<GitFileChange> changesBetween(String before, String after) {
        return new CommitTreeReader(repository.git(), "")
                .between(new BaseCommit(before), new BaseCommit(after)).stream()
                        .map(change -> new GitFileChange(fromProject(change.path()), change.before(), change.after()))
                        .toList();
    }

    @Override
    public void close() {
        names.close();
        streams.forEach(FileCommitStream::close);
    }

    private Optional<String> lookUp(String name, String type) {
        if (name.indexOf('\n') >= 0) {
            throw new Refusal("Sheets cannot read the history of a file with a line break in its name. Use `git log`.");
        }
        names.send(name + '\n');
        String answer = names.readUntil('\n');
        return answer.startsWith(type + ' ') ? Optional.of(answer.substring(type.length() + 1)) : Optional.empty();
    }

    private String fromTop(String path) {
        String folder = prefix;
        String rest = path;
        for (; rest.startsWith("../"); rest = rest.substring("../".length())) {
            folder = parentOf(folder);
        }
        return folder + rest;
    }

    private String fromProject(String path) {
        String folder = prefix;
        int levels = 0;
        for (; !path.startsWith(folder); folder = parentOf(folder)) {
            levels++;
        }
        return "../".repeat(levels) + path.substring(folder.length());
    }

    /** Both end in a slash, unless they are the top. */
    private static String parentOf(String folder) {
        return folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
    }
}
