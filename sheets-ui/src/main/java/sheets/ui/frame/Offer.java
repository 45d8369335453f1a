package sheets.ui.frame;

/** An action with a title, shown as a button or a menu item. */
public record Offer(String title, Runnable action) {}
