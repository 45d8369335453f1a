package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jgit.ignore.IgnoreNode;

/** Applies {@code .gitignore} files and the user's global ignore file outside a repository. Immutable. */
final class GitignoreFileRules implements IgnoreRules {
    static final String IGNORE_FILE = ".gitignore";

    /** The innermost first. */
    private final List<IgnoreFile> files;

    /** Patterns, and the prefix of the folder that they are relative to. */
    private record IgnoreFile(IgnoreNode patterns, String prefix) {}

    private GitignoreFileRules(List<IgnoreFile> files) {
        this.files = files;
    }

    /** The rules of the user's global ignore file alone, for the folder with this prefix. */
    static GitignoreFileRules startingAt(Path folder, String prefix, Map<String, String> environment) {
        var none = new GitignoreFileRules(List.of());
        return usersList(folder, environment)
                .map(list -> none.with(list, prefix))
                .orElse(none);
    }

    @Override
    public boolean tracks(String path) {
        return false;
    }

    @Override
    public Set<String> ignoredAmong(List<Candidate> candidates) {
        return candidates.stream().filter(this::ignores).map(Candidate::path).collect(Collectors.toSet());
    }

    @Override
    public IgnoreRules withIgnoreFile(Path folder, String prefix) {
        return with(folder.resolve(IGNORE_FILE), prefix);
    }

    /** Adds a list of patterns that are relative to the folder with this prefix. */
    GitignoreFileRules with(Path file, String prefix) {
        String text = GitMetadataDirectories.textOf(file);
        if (text.isBlank()) {
            return this;
        }
        var patterns = new IgnoreNode();
        try {
            patterns.parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        List<IgnoreFile> more = new ArrayList<>(files);
        more.add(0, new IgnoreFile(patterns, prefix));
        return new GitignoreFileRules(more);
    }

    private boolean ignores(Candidate candidate) {
        for (IgnoreFile file : files) {
            Boolean answer = file.patterns()
                    .checkIgnored(candidate.path().substring(file.prefix().length()), candidate.isFolder());
            if (answer != null) {
                return answer;
            }
        }
        return false;
    }

    static Optional<Path> usersList(Path folder, Map<String, String> environment) {
        if (SafeGitLauncher.isInstalled() && folder.getFileSystem().equals(FileSystems.getDefault())) {
            Optional<String> named = SafeGitLauncher.withoutRepository(folder, environment)
                    .answer("config", "--path", "--get", "core.excludesFile");
            if (named.isPresent()) {
                return named.map(folder::resolve);
            }
        }
        String home = environment.getOrDefault("HOME", environment.getOrDefault("USERPROFILE", ""));
        String configHome = environment.getOrDefault("XDG_CONFIG_HOME", "");
        if (!configHome.isEmpty()) {
            return Optional.of(Path.of(configHome, "git", "ignore"));
        }
        return home.isEmpty() ? Optional.empty() : Optional.of(Path.of(home, ".config", "git", "ignore"));
    }
}
