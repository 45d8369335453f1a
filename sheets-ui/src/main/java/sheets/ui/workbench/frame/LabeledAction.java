package sheets.ui.workbench.frame;

/** An action with a title, shown as a button or a menu item. */
public record LabeledAction(String title, Runnable action) {}
