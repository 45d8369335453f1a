package sheets.core.git;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.files.disk.GitMetadataDirectories;

/** Reads the branches, and what a commit or a push would start from. */
public final class GitBranchReader {
    private static final String LOCAL = "refs/heads/";
    private static final String REMOTE = "refs/remotes/";

    private final GitRepositoryLocation repository;

    /**
     * One branch.
     *
     * @param name with its remote's name in front, if it is a remote's
     * @param upstream the branch that it follows, or {@code ""}
     * @param ahead how many of its commits its upstream lacks, as of the last fetch
     * @param behind how many of its upstream's commits it lacks
     */
    public record Branch(
            String name, boolean isRemote, boolean isCurrent, String upstream, int ahead, int behind, String subject) {}

    GitBranchReader(GitRepositoryLocation repository) {
        this.repository = repository;
    }

    /** The local branches, and then the remote ones that have no local one. In each group, the newest comes first. */
    public List<Branch> all() {
        String format =
                "--format=%(refname)%00%(symref)%00%(HEAD)%00%(upstream:short)%00%(upstream:track)%00%(subject)";
        List<Branch> branches = new ArrayList<>();
        for (String line : repository
                .git()
                .output("for-each-ref", "--sort=-committerdate", format, LOCAL, REMOTE)
                .split("\n", -1)) {
            String[] fields = line.split("\0", -1);
            if (fields.length == 6 && fields[1].isEmpty()) {
                boolean isRemote = fields[0].startsWith(REMOTE);
                branches.add(new Branch(
                        fields[0].substring((isRemote ? REMOTE : LOCAL).length()),
                        isRemote,
                        fields[2].equals("*"),
                        fields[3],
                        numberAfter("ahead", fields[4]),
                        numberAfter("behind", fields[4]),
                        fields[5]));
            }
        }
        Set<String> local =
                branches.stream().filter(it -> !it.isRemote()).map(Branch::name).collect(Collectors.toSet());
        branches.removeIf(it ->
                it.isRemote() && local.contains(it.name().substring(it.name().indexOf('/') + 1)));
        branches.sort(Comparator.comparing(Branch::isRemote));
        return branches;
    }

    /** Empty while HEAD is detached, and before the first commit. */
    public Optional<Branch> current() {
        return all().stream().filter(Branch::isCurrent).findFirst();
    }

    /** The remote that a branch with no upstream should be pushed to, if that is clear. */
    public Optional<String> remoteFor(String branch) {
        Map<String, String> settings = repository.git().settings();
        List<String> remotes = repository.git().output("remote").lines().toList();
        return Stream.of(settings.get("branch." + branch + ".pushremote"), settings.get("remote.pushdefault"))
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> remotes.stream()
                        .filter(name -> remotes.size() == 1 || name.equals("origin"))
                        .findFirst());
    }

    /** The commits of HEAD that its upstream lacks, or with no upstream all remotes do: each id and subject. */
    public List<String> outgoing(Branch current) {
        boolean follows = current.ahead() > 0;
        return repository
                .git()
                .output(
                        "log",
                        "--no-show-signature",
                        "--encoding=UTF-8",
                        "--format=%h %s",
                        "HEAD",
                        "--not",
                        follows ? "@{upstream}" : "--remotes",
                        "--")
                .lines()
                .toList();
    }

    /** The whole message of a commit. */
    public String messageOf(BaseCommit commit) {
        return commit.equals(BaseCommit.EMPTY)
                ? ""
                : repository
                        .git()
                        .output(
                                "log",
                                "-1",
                                "--no-show-signature",
                                "--encoding=UTF-8",
                                "--format=%B",
                                commit.commit(),
                                "--")
                        .strip();
    }

    /** The message that git has prepared for an unfinished merge, cherry-pick or revert, without its comments. */
    public String preparedMessage() {
        return GitMetadataDirectories.textOf(repository.folder().own().resolve("MERGE_MSG"))
                .replaceAll("(?m)^#.*\n?", "")
                .strip();
    }

    private static int numberAfter(String word, String text) {
        Matcher number = Pattern.compile(word + " (\\d{1,9})").matcher(text);
        return number.find() ? Integer.parseInt(number.group(1)) : 0;
    }
}
