package sheets.core.files;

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sheets.core.model.Refusal;
import sheets.core.text.English;

/** One pass over the working tree. A link to a folder is never followed: its files are elsewhere, or here already. */
final class Walk {
    private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build");

    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final GitRules git;
    private final Consumer<Path> entering;
    private final Listing found = new Listing(new HashMap<>(), new ArrayList<>());
    private final Deque<Folder> waiting = new ArrayDeque<>();

    /** The prefix is its path, with a slash at the end unless it is the root. */
    private record Folder(Path path, String prefix, GitRules.Scope rules) {}

    Walk(WorkingTree tree, Set<String> buildFileNames, GitRules git, Consumer<Path> entering) {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.git = git;
        this.entering = entering;
    }

    Listing run() {
        waiting.add(new Folder(tree.root(), "", git.atRoot()));
        while (!waiting.isEmpty()) {
            Folder folder = waiting.removeLast();
            entering.accept(folder.path());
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

    /** Why a file that is not there yet would not be found. */
    Optional<String> whyLeftOut(List<String> names) {
        Folder folder = new Folder(tree.root(), "", git.atRoot());
        for (int depth = 0; ; depth++) {
            Path parent = folder.path();
            GitRules.Scope rules = Files.exists(parent.resolve(GitRules.IGNORE_FILE))
                    ? git.withIgnoreFile(folder.rules(), parent, folder.prefix())
                    : folder.rules();
            String name = names.get(depth);
            String path = folder.prefix() + name;
            if (depth == names.size() - 1) {
                return git.ignoresFile(rules, path) ? Optional.of("git ignores it") : Optional.empty();
            }
            Path child = parent.resolve(name);
            Optional<GitRules.Scope> inner = git.enter(rules, path);
            if (Files.exists(child, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                return Optional.of(path + " is a file or a link, and no folder");
            } else if (OUTPUT_FOLDERS.contains(name)
                    && buildFileNames.stream().anyMatch(build -> Files.exists(parent.resolve(build)))) {
                return Optional.of(path + " holds a build's output");
            } else if (inner.isEmpty()) {
                return Optional.of("git ignores " + path);
            }
            folder = new Folder(child, path + '/', inner.get());
        }
    }

    private void visit(Folder folder) throws IOException {
        Map<String, Path> children = new HashMap<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder.path())) {
            for (Path child : stream) {
                children.put(child.getFileName().toString(), child);
            }
        }
        if (!folder.prefix().isEmpty() && children.containsKey(".git") && GitFolder.isLinkedWorkTree(folder.path())) {
            return;
        }
        GitRules.Scope rules = children.containsKey(GitRules.IGNORE_FILE)
                ? git.withIgnoreFile(folder.rules(), folder.path(), folder.prefix())
                : folder.rules();
        boolean besideBuildFile = !Collections.disjoint(children.keySet(), buildFileNames);
        for (Map.Entry<String, Path> child : children.entrySet()) {
            String name = child.getKey();
            if (WorkingTree.isPrivate(name) || SafeWrite.isTemporary(name)) {
                continue;
            }
            String path = folder.prefix().concat(name);
            try {
                FileFacts facts = FileFacts.of(child.getValue());
                if (facts.type() != FileFacts.Type.FOLDER) {
                    if (!git.ignoresFile(rules, path)) {
                        addFile(path, child.getValue(), facts);
                    }
                } else if (!(besideBuildFile && OUTPUT_FOLDERS.contains(name))) {
                    git.enter(rules, path)
                            .ifPresent(inner -> waiting.add(new Folder(child.getValue(), path + '/', inner)));
                }
            } catch (IOException failure) {
                skip(path, failure);
            }
        }
    }

    private void addFile(String path, Path file, FileFacts linkOrFile) throws IOException {
        FileFacts facts = linkOrFile;
        if (facts.type() == FileFacts.Type.LINK && Files.isRegularFile(file) && tree.owns(file.toRealPath())) {
            facts = FileFacts.of(file.toRealPath());
        }
        if (facts.type() != FileFacts.Type.FILE) {
            return;
        }
        if (facts.stamp().size() > WorkingTree.LARGEST_FILE) {
            found.skipped()
                    .add("Skipped " + path + ": it is larger than 16 MB. List it in .gitignore to silence this.");
        } else if (path.indexOf('\uFFFD') >= 0) {
            found.skipped().add("Skipped " + path + ": its name is not UTF-8. Rename it to bring it in.");
        } else {
            found.files().put(path, facts.stamp());
        }
    }

    private void skip(String path, IOException failure) {
        if (path.isEmpty()) {
            // With no listing of the root, every file would seem to have been deleted.
            throw new Refusal("Cannot read " + tree.root() + ": " + English.causeOf(failure) + ".", failure);
        }
        if (!(failure instanceof NoSuchFileException)) {
            found.skipped().add("Skipped " + path + ": " + English.causeOf(failure) + ".");
        }
    }
}
