package sheets.ui.look;

import javax.swing.Icon;
import org.jspecify.annotations.Nullable;

/**
 * One line of a list to pick from.
 *
 * @param detail shown fainter, at the right
 */
public record PickListItem(@Nullable Icon icon, String text, String detail, Runnable action) {}
