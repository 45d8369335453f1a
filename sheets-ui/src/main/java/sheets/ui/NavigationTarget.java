package sheets.ui;

import org.jspecify.annotations.Nullable;

/**
 * The address or sheet that the window should show. Both may be null.
 *
 * @param address in any form; {@code FILE:LINE} puts the caret on that line
 * @param sheet the name of one of the user's sheets
 */
public record NavigationTarget(
        @Nullable String address, @Nullable String sheet) {}
