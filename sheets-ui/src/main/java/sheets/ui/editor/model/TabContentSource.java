package sheets.ui.editor.model;

import sheets.core.model.FragmentId;

/** Where a tab's entries come from. */
public sealed interface TabContentSource {

    /** One of the user's sheets. */
    record UserSheet(FragmentId sheet) implements TabContentSource {}

    /** A file or class, shown as it is written. */
    record Code(FragmentId fragment) implements TabContentSource {}

    /** A list that only this window knows, such as a query's result. */
    record TemporaryList(SheetEntryList listing) implements TabContentSource {}
}
