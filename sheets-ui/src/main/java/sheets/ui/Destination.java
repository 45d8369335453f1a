package sheets.ui;

import org.jspecify.annotations.Nullable;

/**
 * Where the window should go. With neither part, nowhere in particular.
 *
 * @param address in any form; {@code FILE:LINE} puts the caret on that line
 * @param sheet the name of one of the user's sheets
 */
public record Destination(
        @Nullable String address, @Nullable String sheet) {}
