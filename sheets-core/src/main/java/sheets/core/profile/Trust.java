package sheets.core.profile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Which projects may run their own code. The list is in the user's settings, where no project can put itself. */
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
}
