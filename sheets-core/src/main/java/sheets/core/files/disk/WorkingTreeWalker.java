package sheets.core.files.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import sheets.core.files.disk.IgnoreRules.Candidate;
import sheets.core.text.EnglishPhrases;

/**
 * Walks the working tree once, and must be closed afterwards. Links to folders are never followed, since their files
 * are either outside the project or found anyway.
 */
final class WorkingTreeWalker implements AutoCloseable {
    private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build");

    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final WorkingTreeWalkListener listener;
    private final WorkingTreeListing found = new WorkingTreeListing(new HashMap<>(), new ArrayList<>());
    private final Deque<FolderWithIgnoreRules> waiting = new ArrayDeque<>();
    private final Set<RepositoryIgnoreRules> repositories = new HashSet<>();

    WorkingTreeWalker(WorkingTree tree, Set<String> buildFileNames, WorkingTreeWalkListener listener) {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.listener = listener;
    }

    WorkingTreeListing run() {
        waiting.add(root());
        return finish();
    }

    /** Walks only these entries of folders that an earlier walk reached, and what is below them. */
    WorkingTreeListing run(Map<FolderWithIgnoreRules, List<Path>> entries) {
        entries.forEach((folder, children) -> {
            if (folder.rules instanceof RepositoryIgnoreRules repository) {
                repositories.add(repository);
            }
            visit(folder, rulesIn(folder, name -> Files.exists(folder.path().resolve(name))), byName(children));
        });
        return finish();
    }

    private WorkingTreeListing finish() {
        while (!waiting.isEmpty()) {
            FolderWithIgnoreRules folder = waiting.removeLast();
            listener.entering(folder);
            try {
                visit(folder);
            } catch (IOException failure) {
                skip(folder.prefix(), failure);
            } catch (DirectoryIteratorException failure) {
                skip(folder.prefix(), requireNonNull(failure.getCause()));
            }
        }
        Collections.sort(found.skipped());
        return found;
    }

    /** The reason why a new file at this path would not be part of the project, if there is one. */
    Optional<String> whyLeftOut(List<String> names) {
        FolderWithIgnoreRules folder = root();
        for (int depth = 0; ; depth++) {
            Path parent = folder.path();
            IgnoreRules rules = rulesIn(folder, name -> Files.exists(parent.resolve(name)));
            String name = names.get(depth);
            String path = folder.prefix() + name;
            boolean isFolder = depth < names.size() - 1;
            Path child = parent.resolve(name);
            if (isFolder
                    && Files.exists(child, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                return Optional.of(path + " is a file or a link, not a folder");
            }
            // Git treats a missing path as a file. A missing folder is checked when git is asked about the file in it.
            boolean canAsk = !isFolder || rules instanceof GitignoreFileRules || Files.exists(child);
            var candidate = new Candidate(path, isFolder);
            if (canAsk && !rules.ignoredAmong(List.of(candidate)).isEmpty()) {
                return Optional.of(isFolder ? "git ignores " + path : "git ignores it");
            } else if (!isFolder) {
                return Optional.empty();
            } else if (GitMetadataDirectories.isLinkedWorkTree(child)) {
                return Optional.of(path + " is another work tree");
            }
            Optional<FolderWithIgnoreRules> inner = enter(folder, rules, name);
            if (inner.isEmpty()) {
                return Optional.of(path + " holds a build's output");
            }
            folder = inner.get();
        }
    }

    /** Whether git tracks each path that it is asked about, until this is closed. */
    Predicate<String> tracked() {
        return root().rules::tracks;
    }

    @Override
    public void close() {
        repositories.forEach(RepositoryIgnoreRules::close);
    }

    private FolderWithIgnoreRules root() {
        Path root = tree.root();
        Optional<GitMetadataDirectories> repository = GitMetadataDirectories.around(root);
        if (repository.isPresent() && repository.get().isUsable()) {
            RepositoryIgnoreRules rules = open(repository.get(), root, "");
            if (!rules.ignoresEverything()) {
                return new FolderWithIgnoreRules(root, "", rules, false);
            }
        }
        GitignoreFileRules rules = GitignoreFileRules.startingAt(root, "", tree.environment());
        if (repository.isPresent() && repository.get().workTree().equals(root)) {
            rules = rules.with(repository.get().common().resolve("info/exclude"), "");
        }
        return new FolderWithIgnoreRules(root, "", rules, false);
    }

    private RepositoryIgnoreRules open(GitMetadataDirectories repository, Path folder, String prefix) {
        var rules = new RepositoryIgnoreRules(repository, folder, prefix, tree.environment());
        repositories.add(rules);
        return rules;
    }

    /** A submodule or a nested repository has its own rules, and the outer rules do not apply in it. */
    private IgnoreRules rulesIn(FolderWithIgnoreRules folder, Predicate<String> hasChild) {
        IgnoreRules rules = folder.rules;
        String prefix = folder.prefix();
        if (!prefix.isEmpty()) {
            String path = prefix.substring(0, prefix.length() - 1);
            boolean isSubmodule = rules instanceof RepositoryIgnoreRules outer && outer.hasEntry(path);
            Optional<GitMetadataDirectories> own = hasChild.test(".git") && (isSubmodule || !rules.tracks(path))
                    ? GitMetadataDirectories.at(folder.path()).filter(GitMetadataDirectories::isUsable)
                    : Optional.empty();
            if (own.isPresent()) {
                return open(own.get(), folder.path(), prefix);
            } else if (isSubmodule) {
                rules = GitignoreFileRules.startingAt(folder.path(), prefix, tree.environment());
            }
        }
        return hasChild.test(GitignoreFileRules.IGNORE_FILE) ? rules.withIgnoreFile(folder.path(), prefix) : rules;
    }

    /** Empty for a build's output. A folder with such a name may also be a module, or have tracked files. */
    private Optional<FolderWithIgnoreRules> enter(FolderWithIgnoreRules parent, IgnoreRules rules, String name) {
        Path child = parent.path().resolve(name);
        String path = parent.prefix().concat(name);
        boolean isOutput = OUTPUT_FOLDERS.contains(name) && hasBuildFile(parent.path()) && !hasBuildFile(child);
        return (isOutput || parent.holdsOutput) && !rules.tracks(path)
                ? Optional.empty()
                : Optional.of(new FolderWithIgnoreRules(child, path.concat("/"), rules, isOutput));
    }

    private boolean hasBuildFile(Path folder) {
        return buildFileNames.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    private static Map<String, Path> byName(Iterable<Path> paths) {
        Map<String, Path> children = new HashMap<>();
        for (Path child : paths) {
            children.put(child.getFileName().toString(), child);
        }
        return children;
    }

    private void visit(FolderWithIgnoreRules folder) throws IOException {
        Map<String, Path> children;
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder.path())) {
            children = byName(stream);
        }
        if (!folder.prefix().isEmpty()
                && children.containsKey(".git")
                && GitMetadataDirectories.isLinkedWorkTree(folder.path())) {
            return;
        }
        visit(folder, rulesIn(folder, children::containsKey), children);
    }

    private void visit(FolderWithIgnoreRules folder, IgnoreRules rules, Map<String, Path> children) {
        List<Candidate> candidates = new ArrayList<>();
        Map<String, FileTypeAndStamp> facts = new HashMap<>();
        for (Map.Entry<String, Path> child : children.entrySet()) {
            String name = child.getKey();
            String path = folder.prefix().concat(name);
            try {
                if (!WorkingTree.isPrivate(name) && !AtomicMultiFileWrite.isTemporary(name)) {
                    FileTypeAndStamp childFacts = FileTypeAndStamp.of(child.getValue());
                    facts.put(name, childFacts);
                    candidates.add(new Candidate(path, childFacts.type() == FileTypeAndStamp.Type.FOLDER));
                }
            } catch (IOException failure) {
                skip(path, failure);
            }
        }
        Set<String> ignored = rules.ignoredAmong(candidates);
        for (Candidate candidate : candidates) {
            String path = candidate.path();
            String name = path.substring(folder.prefix().length());
            if (ignored.contains(path)) {
                listener.foundIgnored(path);
                continue;
            }
            try {
                if (!candidate.isFolder()) {
                    addFile(rules, path, requireNonNull(children.get(name)), requireNonNull(facts.get(name)));
                } else if (name.indexOf('\uFFFD') >= 0) {
                    skipBadName(path);
                } else {
                    enter(folder, rules, name).ifPresent(waiting::add);
                }
            } catch (IOException failure) {
                skip(path, failure);
            }
        }
    }

    private void addFile(IgnoreRules rules, String path, Path file, FileTypeAndStamp linkOrFile) throws IOException {
        FileTypeAndStamp facts = linkOrFile;
        if (facts.type() == FileTypeAndStamp.Type.LINK) {
            listener.foundLink(path, file);
            if (Files.isRegularFile(file) && tree.owns(file.toRealPath())) {
                facts = FileTypeAndStamp.of(file.toRealPath());
            }
        }
        if (facts.type() != FileTypeAndStamp.Type.FILE) {
            return;
        }
        if (facts.stamp().size() > WorkingTree.LARGEST_FILE) {
            String remedy = rules.tracks(path)
                    ? "Git tracks it, so split it, or untrack it and list it in .gitignore."
                    : "List it in .gitignore to silence this.";
            found.skipped().add("Skipped " + path + ": it is larger than 16 MB. " + remedy);
        } else if (path.indexOf('\uFFFD') >= 0) {
            skipBadName(path);
        } else {
            found.files().put(path, facts.stamp());
        }
    }

    private void skipBadName(String path) {
        found.skipped().add("Skipped " + path + ": its name is not UTF-8. Rename it to bring it in.");
    }

    private void skip(String path, IOException failure) {
        if (path.isEmpty()) {
            // With no listing of the root, every file would seem to have been deleted.
            throw new IoRefusal("Cannot read " + tree.root(), failure);
        }
        if (!(failure instanceof NoSuchFileException)) {
            found.skipped().add("Skipped " + path + ": " + EnglishPhrases.causeOf(failure) + ".");
        }
    }
}
