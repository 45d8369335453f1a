package sheets.core.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/** Finds the user's own list of files for git to ignore. Files that a git setting includes are not followed. */
record GitSettings(
        Map<String, String> environment, @Nullable GitFolder repository) {

    Optional<Path> excludesFile() {
        String home = environment.getOrDefault("HOME", environment.getOrDefault("USERPROFILE", ""));
        String configHome = environment.getOrDefault("XDG_CONFIG_HOME", "");
        List<Path> settings = new ArrayList<>();
        Optional<Path> found = Optional.empty();
        if (!configHome.isEmpty() || !home.isEmpty()) {
            Path folder = configHome.isEmpty() ? Path.of(home, ".config", "git") : Path.of(configHome, "git");
            found = Optional.of(folder.resolve("ignore"));
            settings.add(folder.resolve("config"));
        }
        if (!home.isEmpty()) {
            settings.add(Path.of(home, ".gitconfig"));
        }
        if (repository != null) {
            settings.add(repository.common().resolve("config"));
        }
        for (Path file : settings) {
            String text = GitFolder.textOf(file);
            // Looking for the word first keeps JGit's parser out of most runs.
            String value = text.toLowerCase(Locale.ROOT).contains("excludesfile") ? Parser.excludesFile(text) : null;
            if (value != null) {
                Path base = repository == null ? Path.of(home) : repository.workTree();
                found = Optional.of(value.startsWith("~/") ? Path.of(home, value.substring(2)) : base.resolve(value));
            }
        }
        return found;
    }

    private static final class Parser {
        static @Nullable String excludesFile(String text) {
            try {
                Config config = new Config();
                config.fromText(text);
                return config.getString("core", null, "excludesfile");
            } catch (ConfigInvalidException malformed) {
                // Git itself will tell the user.
                return null;
            }
        }
    }
}
