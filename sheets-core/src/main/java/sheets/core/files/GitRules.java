package sheets.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** What git would ignore: by each {@code .gitignore}, by the repository's and the user's lists, and never if tracked. */
final class GitRules {
    static final String IGNORE_FILE = ".gitignore";

    private final Path root;
    private final Map<String, String> environment;
    private final @Nullable GitFolder repository;
    /** The project's path within the work tree, with a slash at the end, or {@code ""}. */
    private final String rootPrefix;

    private @Nullable NavigableSet<String> tracked;

    /**
     * The rules in force in one folder.
     *
     * @param rules the innermost first
     * @param ignored the folder itself is ignored, and is entered only for its tracked files
     */
    record Scope(List<Rules> rules, boolean ignored) {}

    /** Patterns, and the folder that they are relative to, from the top of the work tree. */
    record Rules(IgnoreNode patterns, String prefix) {}

    GitRules(Path root, Map<String, String> environment) {
        this.root = root;
        this.environment = environment;
        repository = GitFolder.around(root).orElse(null);
        rootPrefix = repository == null ? "" : prefixOf(repository.workTree(), root);
    }

    Scope atRoot() {
        Scope scope = new Scope(List.of(), false);
        Optional<Path> userList = new GitSettings(environment, repository).excludesFile();
        if (userList.isPresent()) {
            scope = with(scope, userList.get(), "");
        }
        if (repository != null) {
            scope = with(scope, repository.common().resolve("info/exclude"), "");
            Path folder = repository.workTree();
            for (int depth = folder.getNameCount(); depth < root.getNameCount(); depth++) {
                scope = with(scope, folder.resolve(IGNORE_FILE), prefixOf(repository.workTree(), folder));
                folder = folder.resolve(root.getName(depth));
            }
        }
        return scope;
    }

    Scope withIgnoreFile(Scope outer, Path folder, String prefix) {
        return with(outer, folder.resolve(IGNORE_FILE), rootPrefix + prefix);
    }

    boolean ignoresFile(Scope scope, String path) {
        return ignores(scope, path, false) && !tracked().contains(rootPrefix + path);
    }

    /** The rules inside a folder, or empty when nothing in it is wanted. */
    Optional<Scope> enter(Scope outer, String path) {
        if (!ignores(outer, path, true)) {
            return Optional.of(outer);
        }
        String prefix = rootPrefix + path + '/';
        String next = tracked().ceiling(prefix);
        return next != null && next.startsWith(prefix) ? Optional.of(new Scope(List.of(), true)) : Optional.empty();
    }

    private boolean ignores(Scope scope, String path, boolean isFolder) {
        if (scope.ignored()) {
            return true;
        }
        for (Rules rules : scope.rules()) {
            Boolean answer = rules.patterns()
                    .checkIgnored(
                            rootPrefix.concat(path).substring(rules.prefix().length()), isFolder);
            if (answer != null) {
                return answer;
            }
        }
        return false;
    }

    private NavigableSet<String> tracked() {
        if (tracked == null) {
            tracked = repository == null ? new TreeSet<>() : GitIndex.paths(repository);
        }
        return tracked;
    }

    private static Scope with(Scope outer, Path file, String prefix) {
        String text = GitFolder.textOf(file);
        if (text.lines().allMatch(line -> line.isBlank() || line.startsWith("#"))) {
            return outer;
        }
        IgnoreNode patterns = new IgnoreNode();
        try {
            patterns.parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        List<Rules> rules = new ArrayList<>(outer.rules());
        rules.add(0, new Rules(patterns, prefix));
        return new Scope(rules, outer.ignored());
    }

    private static String prefixOf(Path top, Path folder) {
        StringBuilder prefix = new StringBuilder();
        for (int depth = top.getNameCount(); depth < folder.getNameCount(); depth++) {
            prefix.append(folder.getName(depth)).append('/');
        }
        return prefix.toString();
    }
}
