package sheets.ui;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a window is opened with.
 *
 * @param environment says where the user's settings are
 * @param openAnother opens a project in a window of its own; it is not called on Swing's thread, and may refuse
 */
public record Opening(Path root, Map<String, String> environment, Destination first, Consumer<Path> openAnother) {}
