package sheets.ui.column;

import sheets.ui.sheet.Block;
import sheets.ui.sheet.Row;

/** A place to insert fragments: just before a row, or just after it. */
public record Gap(Row row, Block block, boolean before) {}
