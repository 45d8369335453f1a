package sheets.bench;

import static sheets.bench.SheetsProcessLauncher.outputOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Follows a repository's last commits one by one in one store and in one jump in another, and compares the ids. */
public final class IdentityOverGitHistoryCheck {
    private static final int COMMITS = 200;
    private static final Pattern RECORD =
            Pattern.compile("\\{\"id\":\"(\\w+)\".*?\"address\":\"(.*?)\",\"file\":\"(.*?)\",\"line\"");
    private static final String NEW = "";

    private final String launcher;
    private final Path scratch;

    private IdentityOverGitHistoryCheck(String launcher, Path scratch) {
        this.launcher = launcher;
        this.scratch = scratch;
    }

    /** Arguments: the launcher, a git repository, and optionally the last commit. The default is HEAD. */
    public static void main(String[] args) throws InterruptedException {
        try (TempSourceTree scratch = TempSourceTree.empty()) {
            new IdentityOverGitHistoryCheck(args[0], scratch.root()).run(args[1], args.length > 2 ? args[2] : "HEAD");
        } catch (IOException failure) {
            System.err.println("bench: " + failure.getMessage());
            System.exit(1);
        }
    }

    private void run(String repository, String last) throws IOException, InterruptedException {
        String most = "-" + (COMMITS + 1);
        String listed = outputOf("git", "-C", repository, "rev-list", "--first-parent", "--reverse", most, last, "--");
        List<String> commits = listed.lines().toList();
        Map<String, String> stepped = ancestors(repository, "stepped", commits);
        Map<String, String> jumped =
                ancestors(repository, "jumped", List.of(commits.get(0), commits.get(commits.size() - 1)));
        int surviving = 0;
        int moved = 0;
        int same = 0;
        for (Map.Entry<String, String> method : stepped.entrySet()) {
            String other = jumped.getOrDefault(method.getKey(), NEW);
            if (!method.getValue().equals(NEW) || !other.equals(NEW)) {
                surviving++;
                moved += method.getValue().equals(method.getKey()) ? 0 : 1;
                same += method.getValue().equals(other) ? 1 : 0;
            }
        }
        System.out.printf(
                "%d commits, up to %.10s. After each, check was clean and the export equal to the work tree.%n"
                        + "%d of %d surviving methods have the same ancestor after one jump. %d had moved or been renamed.%n",
                commits.size() - 1, commits.get(commits.size() - 1), same, surviving, moved);
    }

    /** Maps each method's location at the last commit to the location that its id had at the first commit. */
    private Map<String, String> ancestors(String repository, String name, List<String> commits)
            throws IOException, InterruptedException {
        Path clone = scratch.resolve(name);
        outputOf("git", "clone", "--quiet", "--shared", "--no-checkout", repository, clone.toString());
        Map<String, String> first = Map.of();
        for (int step = 0; step < commits.size(); step++) {
            outputOf("git", "-C", clone.toString(), "checkout", "--quiet", "--force", commits.get(step));
            outputOf(launcher, "-C", clone.toString(), "check");
            requireEqualExport(clone, commits.get(step));
            first = step == 0 ? methodsIn(clone) : first;
        }
        Map<String, String> ancestors = new HashMap<>();
        for (Map.Entry<String, String> method : methodsIn(clone).entrySet()) {
            ancestors.put(method.getValue(), first.getOrDefault(method.getKey(), NEW));
        }
        return ancestors;
    }

    /** Checks that every exported file equals the one in the work tree, and that no tracked Java file is missing. */
    private void requireEqualExport(Path clone, String commit) throws IOException, InterruptedException {
        Path export = scratch.resolve("export");
        outputOf(launcher, "-C", clone.toString(), "export", export.toString());
        List<String> paths = new ArrayList<>();
        TempSourceTree.filesIn(export)
                .forEach(file -> paths.add(export.relativize(file).toString()));
        String tracked = outputOf("git", "-C", clone.toString(), "ls-files", "-z");
        Stream.of(tracked.split("\0")).filter(path -> path.endsWith(".java")).forEach(paths::add);
        for (String path : paths) {
            Path exported = export.resolve(path);
            Path real = clone.resolve(path);
            if (!Files.exists(exported) || !Files.exists(real) || Files.mismatch(exported, real) >= 0) {
                throw new IOException("at " + commit + ", the export of " + path + " differs from the work tree.");
            }
        }
        TempSourceTree.delete(export);
    }

    private Map<String, String> methodsIn(Path clone) throws IOException, InterruptedException {
        Map<String, String> places = new HashMap<>();
        Matcher found = RECORD.matcher(outputOf(launcher, "-C", clone.toString(), "query", "kind:method", "--json"));
        while (found.find()) {
            places.put(found.group(1), found.group(3) + " " + found.group(2));
        }
        return places;
    }
}
