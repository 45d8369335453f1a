package sheets.ui.frame;

/** Something that the user may do, as a button or a menu item names it. */
public record Offer(String title, Runnable action) {}
