package sheets.core.project.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;

/** The list of projects that may run their own code. It is in the user's settings, so no project can add itself. */
public final class TrustedProjects {
    private static final String FILE_NAME = "trusted";

    private TrustedProjects() {}

    /** Whether the user has trusted the project at this real path. */
    public static boolean isTrusted(Path root, Map<String, String> environment) {
        Optional<Path> list = SettingsAndKeyBindings.userFolder(environment, System.getProperty("os.name"))
                .map(folder -> folder.resolve(FILE_NAME));
        try {
            return list.isPresent()
                    && Files.readAllLines(list.get()).contains(root.toUri().toString());
        } catch (IOException noList) {
            return false;
        }
    }

    /** Gives trust to the project at this real path, or takes it back. */
    public static void set(Path root, Map<String, String> environment, boolean given) {
        Path folder = SettingsAndKeyBindings.userFolder(environment, System.getProperty("os.name"))
                .orElseThrow(() -> new Refusal(
                        "There is no folder for your settings, where trust is recorded. Set HOME or XDG_CONFIG_HOME."));
        Path list = folder.resolve(FILE_NAME);
        try {
            List<String> lines = new ArrayList<>(Files.exists(list) ? Files.readAllLines(list) : List.of());
            lines.removeIf(root.toUri().toString()::equals);
            if (given) {
                lines.add(root.toUri().toString());
            }
            Files.createDirectories(folder);
            String text = lines.stream().map(line -> line + '\n').collect(Collectors.joining());
            DurableFiles.replace(list, out -> out.write(text.getBytes(UTF_8)));
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write " + list, failure, "The trust setting was not changed.");
        }
    }
}
