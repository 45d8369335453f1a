package sheets.ui.editor.view;

import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;

/** A place to insert fragments: just before a row, or just after it. */
public record InsertionPoint(SheetRow row, SheetEntryViewModel entry, boolean before) {}
