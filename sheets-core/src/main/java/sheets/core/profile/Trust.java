package sheets.core.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sheets.core.files.Durable;
import sheets.core.model.Refusal;
import sheets.core.text.English;

/** The list of projects that may run their own code. It is in the user's settings, so no project can add itself. */
public final class Trust {
    private static final String FILE_NAME = "trusted";

    private Trust() {}

    /** Whether the user has trusted the project at this real path. */
    public static boolean isGiven(Path root, Map<String, String> environment) {
        Optional<Path> list =
                Profile.userFolder(environment, System.getProperty("os.name")).map(folder -> folder.resolve(FILE_NAME));
        try {
            return list.isPresent()
                    && Files.readAllLines(list.get()).contains(root.toUri().toString());
        } catch (IOException noList) {
            return false;
        }
    }

    /** Gives trust to the project at this real path, or takes it back. */
    public static void set(Path root, Map<String, String> environment, boolean given) {
        Path folder = Profile.userFolder(environment, System.getProperty("os.name"))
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
            byte[] bytes = lines.stream()
                    .map(line -> line + '\n')
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
            Durable.replace(list, out -> out.write(bytes));
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write " + list + ": " + English.causeOf(failure) + ". The trust setting was not changed.",
                    failure);
        }
    }
}
