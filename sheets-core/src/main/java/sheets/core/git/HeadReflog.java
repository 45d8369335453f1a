package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.files.disk.WorkingTree;

/** The latest entries of HEAD's reflog, from which finished pulls, merges and rebases are found. */
public final class HeadReflog {
    /** Some thousands of entries. */
    private static final int TAIL_BYTES = 512 << 10;

    private static final int MOST_ENTRIES = 500;

    private final List<String> lines;

    /**
     * A pull, merge or rebase that has finished.
     *
     * @param verb {@code pull}, {@code merge} or {@code rebase}
     * @param onto for a rebase, the new base commit; nothing came in if the branch already had it
     */
    public record IncomingCommits(
            String verb,
            BaseCommit before,
            BaseCommit after,
            @Nullable BaseCommit onto) {}

    private HeadReflog(List<String> lines) {
        this.lines = lines;
    }

    /** Empty outside git, and where git keeps no log. */
    public static HeadReflog of(WorkingTree tree) {
        return new HeadReflog(GitMetadataDirectories.around(tree.root())
                .map(git -> git.usesReftable()
                        ? askGit(SafeGitLauncher.in(git, tree.environment()))
                        : tailOf(git.own().resolve("logs/HEAD")))
                .orElse(List.of()));
    }

    /** Identifies the last entry, even after older ones expire. It is 0 when there is none. */
    public long position() {
        return lines.isEmpty() ? 0 : positionOf(lines.size() - 1);
    }

    /** Those logged after a position, the oldest first. None, if the log no longer has that position. */
    public List<IncomingCommits> arrivalsAfter(long position) {
        int seen = lines.size() - 1;
        while (seen >= 0 && positionOf(seen) != position) {
            seen--;
        }
        List<IncomingCommits> arrivals = new ArrayList<>();
        Matcher start = null;
        for (int index = 0; seen >= 0 && index < lines.size(); index++) {
            Matcher entry = Syntax.ENTRY.matcher(lines.get(index));
            if (!entry.matches() || entry.group(1).matches("0+")) {
                continue;
            }
            String verb = entry.group(3);
            String step = entry.group(4) == null ? "" : entry.group(4);
            BaseCommit after = new BaseCommit(entry.group(2));
            if (step.equals("start")) {
                start = entry;
            } else if (index > seen && step.equals("finish") && start != null) {
                arrivals.add(new IncomingCommits(
                        verb, new BaseCommit(start.group(1)), after, new BaseCommit(start.group(2))));
            } else if (index > seen && step.equals(verb.equals("commit") ? "merge" : "") && !verb.equals("rebase")) {
                arrivals.add(new IncomingCommits(
                        verb.equals("pull") ? verb : "merge", new BaseCommit(entry.group(1)), after, null));
            }
        }
        return arrivals;
    }

    private long positionOf(int index) {
        String line = lines.get(index);
        return (long) line.length() << 32 | Integer.toUnsignedLong(line.hashCode());
    }

    /** Gives the entries the form that they have in a file. Each starts from the commit of the one before it. */
    private static List<String> askGit(SafeGitLauncher git) {
        List<String> newestFirst = git.output(
                        "log",
                        "--walk-reflogs",
                        "--no-show-signature",
                        "--ignore-missing",
                        "--max-count=" + MOST_ENTRIES,
                        "--date=raw",
                        "--format=%H %gd%x09%gs",
                        "HEAD",
                        "--")
                .lines()
                .toList();
        List<String> lines = new ArrayList<>();
        String before = "0";
        for (int index = newestFirst.size() - 1; index >= 0; index--) {
            lines.add(before + ' ' + newestFirst.get(index));
            before = newestFirst.get(index).split(" ", 2)[0];
        }
        return lines;
    }

    private static List<String> tailOf(Path log) {
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            long length = file.length();
            byte[] tail = new byte[(int) Math.min(length, TAIL_BYTES)];
            file.seek(length - tail.length);
            file.readFully(tail);
            String text = new String(tail, UTF_8);
            // Git may be half-way through a line.
            return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        } catch (IOException noLog) {
            return List.of();
        }
    }

    /** A holder class, so that the pattern is compiled only when there are new entries. */
    private static final class Syntax {
        static final Pattern ENTRY = Pattern.compile(
                "([0-9a-f]+) ([0-9a-f]+) [^\t]*\t(pull|merge|rebase|commit)[^:]*?(?: \\((\\w+)\\))?:.*",
                Pattern.DOTALL);
    }
}
