package sheets.ui.frame;

import javax.swing.Icon;

/**
 * One line of a list to pick from.
 *
 * @param detail shown fainter, at the right
 */
public record Choice(Icon icon, String text, String detail, Runnable action) {}
