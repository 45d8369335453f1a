package sheets.ui;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The options for opening a project window.
 *
 * @param environment locates the user's settings
 * @param openAnother opens a project in a new window; it runs off the Swing thread, and may throw a refusal
 */
public record WindowOptions(
        Path root, Map<String, String> environment, NavigationTarget first, Consumer<Path> openAnother) {}
