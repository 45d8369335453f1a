package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;

/** Asks git what one repository tracks and ignores. It must be closed after each walk that uses it. */
final class RepositoryIgnoreRules implements IgnoreRules, AutoCloseable {
    private final SafeGitLauncher git;
    private final boolean sparse;
    private final String projectPrefix;
    private final String gitPrefix;
    private final NavigableSet<String> tracked = new TreeSet<>();
    private final long trackedDigest;
    private @Nullable GitProcess checker;

    /**
     * Lists the tracked files in one folder of a repository.
     *
     * @param projectPrefix that folder's path in the project and a slash, or {@code ""}
     */
    RepositoryIgnoreRules(
            GitMetadataDirectories repository, Path folder, String projectPrefix, Map<String, String> environment) {
        this.projectPrefix = projectPrefix;
        git = SafeGitLauncher.in(repository, environment);
        gitPrefix = repository.prefixOf(folder);
        sparse = Files.exists(repository.own().resolve("info/sparse-checkout"));
        String listed = listTracked();
        trackedDigest = Edition.of(listed).hash();
        for (String path : listed.split("\0", -1)) {
            if (path.length() > gitPrefix.length()) {
                tracked.add(projectPrefix.concat(path.substring(gitPrefix.length())));
            }
        }
    }

    private String listTracked() {
        return git.output("ls-files", "-z", "--", SafeGitLauncher.pathspec(gitPrefix));
    }

    boolean tracksSameFiles() {
        return Edition.of(listTracked()).hash() == trackedDigest;
    }

    /** Whether the repository ignores the whole folder, as one in a home folder may ignore a project below it. */
    boolean ignoresEverything() {
        return tracked.isEmpty()
                && !gitPrefix.isEmpty()
                && ask(List.of(gitPrefix.substring(0, gitPrefix.length() - 1))).get(0);
    }

    /** Whether the index has this very path. For a folder, that makes it a submodule. */
    boolean hasEntry(String path) {
        return tracked.contains(path);
    }

    @Override
    public boolean tracks(String path) {
        if (tracked.contains(path)) {
            return true;
        }
        String prefix = path.concat("/");
        String next = tracked.ceiling(prefix);
        return next != null && next.startsWith(prefix);
    }

    @Override
    public Set<String> ignoredAmong(List<Candidate> candidates) {
        List<String> untracked = new ArrayList<>();
        List<String> asGitNamesThem = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (!(candidate.isFolder() ? tracks(candidate.path()) : hasEntry(candidate.path()))) {
                untracked.add(candidate.path());
                asGitNamesThem.add(gitPrefix.concat(candidate.path().substring(projectPrefix.length())));
            }
        }
        List<Boolean> answers = ask(asGitNamesThem);
        Set<String> ignored = new HashSet<>();
        for (int index = 0; index < answers.size(); index++) {
            if (answers.get(index)) {
                ignored.add(untracked.get(index));
            }
        }
        return ignored;
    }

    @Override
    public IgnoreRules withIgnoreFile(Path folder, String prefix) {
        return this;
    }

    @Override
    public void close() {
        if (checker != null) {
            checker.close();
            checker = null;
        }
    }

    private List<Boolean> ask(List<String> paths) {
        List<Boolean> answers = new ArrayList<>();
        while (answers.size() < paths.size()) {
            var batch = new StringBuilder();
            int end = answers.size();
            for (int bytes = 0; end < paths.size(); end++) {
                // Without "./", a leading colon would start a pathspec's magic.
                String question = "./" + paths.get(end) + '\0';
                bytes += question.getBytes(UTF_8).length;
                if (bytes > GitProcess.PIPE_BYTES && end > answers.size()) {
                    break;
                }
                batch.append(question);
            }
            GitProcess process = checker();
            process.send(batch.toString());
            while (answers.size() < end) {
                // The fields are the pattern's file, its line, the pattern and the path.
                process.readUntil('\0');
                process.readUntil('\0');
                String pattern = process.readUntil('\0');
                process.readUntil('\0');
                answers.add(!pattern.isEmpty() && !pattern.startsWith("!"));
            }
        }
        return answers;
    }

    private GitProcess checker() {
        if (checker == null) {
            // Git searches the whole index for each path. Only a sparse checkout needs it, for absent .gitignore files.
            checker = git.start(
                    "check-ignore", "--stdin", "-z", "--verbose", "--non-matching", sparse ? "--index" : "--no-index");
        }
        return checker;
    }
}
