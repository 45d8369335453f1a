package sheets.core.git;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.files.GitCommand;
import sheets.core.files.GitProcess;

/** Lists and compares the project's files in commits. */
final class Trees {
    private final GitCommand git;
    private final String prefix;
    private final Recent<Base, Map<String, Blob>> listings = new Recent<>(4);

    Trees(Repository repository) {
        git = repository.git();
        prefix = repository.prefix();
    }

    Map<String, Blob> filesOf(Base commit) {
        if (commit.equals(Base.NOTHING)) {
            return Map.of();
        }
        Map<String, Blob> files = listings.get(commit);
        if (files == null) {
            files = new HashMap<>();
            String listing = git.output("ls-tree", "-r", "-z", commit.commit(), "--", GitCommand.pathspec(prefix));
            for (String line : listing.split("\0", -1)) {
                // MODE TYPE ID, a tab, and the path
                int tab = line.indexOf('\t');
                if (tab > 0 && line.startsWith(prefix, tab + 1)) {
                    String[] fields = line.substring(0, tab).split(" ", -1);
                    files.put(line.substring(tab + 1 + prefix.length()), new Blob(fields[2], Blob.Mode.of(fields[0])));
                }
            }
            listings.put(commit, files);
        }
        return files;
    }

    /** Neither may be {@link Base#NOTHING}. */
    List<FileChange> between(Base before, Base after) {
        String[] fields = git.output(
                        "diff-tree",
                        "-r",
                        "-z",
                        "--no-renames",
                        "--no-abbrev",
                        before.commit(),
                        after.commit(),
                        "--",
                        GitCommand.pathspec(prefix))
                .split("\0", -1);
        List<FileChange> changes = new ArrayList<>();
        for (int index = 0; index + 1 < fields.length; index += 2) {
            // :MODE MODE ID ID STATUS, and then the path
            String[] sides = fields[index].substring(1).split(" ", -1);
            String path = fields[index + 1];
            if (path.startsWith(prefix)) {
                changes.add(new FileChange(
                        path.substring(prefix.length()), blobOf(sides[0], sides[2]), blobOf(sides[1], sides[3])));
            }
        }
        changes.sort(Comparator.comparing(FileChange::path));
        return changes;
    }

    /** The commits that had earlier versions of a file, the newest first: HEAD, and the parents of those that changed it. */
    Map<Base, Blob> versionsOf(Base head, String path, int most) {
        Map<Base, Blob> versions = new LinkedHashMap<>();
        // The requests to git below are separated by line breaks, so the path cannot contain one.
        if (head.equals(Base.NOTHING) || path.indexOf('\n') >= 0) {
            return versions;
        }
        List<String> arguments = new ArrayList<>(List.of("rev-parse", head.commit()));
        git.output("rev-list", "--max-count=" + most, head.commit(), "--", GitCommand.pathspec(prefix + path))
                .lines()
                .forEach(commit -> arguments.add(commit + "^@"));
        List<String> commits =
                git.output(arguments.toArray(String[]::new)).lines().toList();
        try (GitProcess lookUp = git.start("cat-file", "--batch-check=%(objecttype) %(objectname)")) {
            for (String commit : commits) {
                lookUp.send(commit + ':' + prefix + path + '\n');
                String answer = lookUp.readUntil('\n');
                if (answer.startsWith("blob ") && versions.size() < most) {
                    versions.put(new Base(commit), new Blob(answer.substring("blob ".length()), Blob.Mode.FILE));
                }
            }
        }
        return versions;
    }

    private static @Nullable Blob blobOf(String mode, String id) {
        return Integer.parseInt(mode, 8) == 0 ? null : new Blob(id, Blob.Mode.of(mode));
    }
}
