package sheets.core.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.text.LineDiff;

/** Finds who last wrote the significant part of some lines, with {@code git blame}. */
record BlameRunner(GitRepositoryLocation repository, UnaryOperator<String> significant, BooleanSupplier cancelled) {
    /** Always name a commit after these. Blaming the working file would run the repository's filters. */
    private static final List<String> BLAME =
            List.of("blame", "--incremental", "--encoding=UTF-8", "--no-textconv", "--no-ignore-revs-file");

    /**
     * Lines that one commit wrote.
     *
     * @param start counted from 0, in the file as that commit has it
     * @param startNow the same, in the file that is blamed
     * @param headers what git says of the commit and the file
     */
    private record Entry(String commit, int start, int startNow, int count, Map<String, String> headers) {}

    /**
     * The latest commit that changed these lines, which is the first that blame reports. A commit that changed only
     * line ends or trailing spaces is skipped. Blame's own {@code -w} is not used, since it also skips a space in a
     * string.
     */
    Optional<CommitInfo> latest(BaseCommit from, String path, long first, long last) {
        List<String> passedOver = new ArrayList<>();
        while (!cancelled.getAsBoolean()) {
            List<String> arguments = new ArrayList<>(BLAME);
            passedOver.forEach(commit -> arguments.add("--ignore-rev=" + commit));
            arguments.addAll(
                    List.of("-L" + (first + 1) + ',' + (last + 1), from.commit(), "--", repository.prefix() + path));
            try (GitProcess blame = repository.git().startCancellable(arguments, cancelled)) {
                Optional<Entry> latest = next(blame);
                if (latest.isEmpty()) {
                    return Optional.empty();
                }
                String commit = latest.get().commit();
                for (Optional<Entry> entry = latest;
                        entry.isPresent() && entry.get().commit().equals(commit);
                        entry = next(blame)) {
                    if (passedOver.contains(commit) || changesText(entry.get())) {
                        return Optional.of(describe(latest.get()));
                    }
                }
                passedOver.add(commit);
            }
        }
        throw new CancellationException();
    }

    /** The commit of each line of a file, as git counts lines. */
    List<CommitInfo> everyLine(BaseCommit from, String path, List<Path> ignoreFiles) {
        List<String> arguments = new ArrayList<>(BLAME);
        ignoreFiles.forEach(file -> arguments.add("--ignore-revs-file=" + file));
        arguments.addAll(List.of(from.commit(), "--", repository.prefix() + path));
        Map<String, CommitInfo> commits = new HashMap<>();
        Map<Integer, CommitInfo> lines = new TreeMap<>();
        try (GitProcess blame = repository.git().startCancellable(arguments, cancelled)) {
            for (Optional<Entry> next = next(blame); next.isPresent(); next = next(blame)) {
                Entry entry = next.get();
                // Git describes each commit only once.
                CommitInfo commit = commits.computeIfAbsent(entry.commit(), id -> describe(entry));
                IntStream.range(0, entry.count()).forEach(line -> lines.put(entry.startNow() + line, commit));
            }
        }
        return List.copyOf(lines.values());
    }

    private static Optional<Entry> next(GitProcess blame) {
        Optional<String> line = blame.readIfAny('\n');
        if (line.isEmpty()) {
            // An empty file has no line to ask about, and a sparse or untracked one may not be in the commit.
            if (!blame.errors().contains("has only") && !blame.errors().contains("no such path")) {
                blame.requireSuccess();
            }
            return Optional.empty();
        }
        // COMMIT LINE-THEN LINE-NOW COUNT, and then headers, of which the file's name is the last
        String[] fields = line.get().split(" ", -1);
        Map<String, String> headers = new HashMap<>();
        while (!headers.containsKey("filename")) {
            String[] header = blame.readUntil('\n').split(" ", 2);
            headers.put(header[0], header.length == 1 ? "" : header[1]);
        }
        return Optional.of(new Entry(
                fields[0],
                Integer.parseInt(fields[1]) - 1,
                Integer.parseInt(fields[2]) - 1,
                Integer.parseInt(fields[3]),
                headers));
    }

    private boolean changesText(Entry entry) {
        String previous = entry.headers().get("previous");
        if (previous == null) {
            return true;
        }
        Optional<List<String>> before = linesOf(previous.replaceFirst(" ", ":"));
        Optional<List<String>> after =
                linesOf(entry.commit() + ':' + entry.headers().get("filename"));
        return before.isEmpty()
                || after.isEmpty()
                || LineDiff.hunks(before.get(), after.get()).stream()
                        .anyMatch(hunk -> Math.max(hunk.newStart(), entry.start())
                                < Math.min(hunk.newEnd(), entry.start() + entry.count()));
    }

    /** Without trailing white space. Empty for a huge file, and for a name that git had to quote. */
    private Optional<List<String>> linesOf(String object) {
        try (GitProcess reader = repository.git().start("cat-file", "blob", object)) {
            byte[] bytes = reader.readRest(WorkingTree.LARGEST_FILE);
            return bytes.length == WorkingTree.LARGEST_FILE || reader.status() != 0
                    ? Optional.empty()
                    : Optional.of(Stream.of(new String(bytes, ISO_8859_1).split("\n", -1))
                            .map(String::stripTrailing)
                            .map(significant)
                            .toList());
        }
    }

    private CommitInfo describe(Entry entry) {
        Map<String, String> headers = entry.headers();

        return new CommitInfo(
                entry.commit(),
                headers.getOrDefault("author", ""),
                CommitInfo.timeOf(headers.getOrDefault("author-time", ""), headers.getOrDefault("author-tz", "")),
                headers.getOrDefault("summary", ""),
                repository.folder().shallowCommits().contains(entry.commit()));
    }
}
