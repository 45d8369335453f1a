package sheets.ui.column;

import sheets.ui.sheet.Block;
import sheets.ui.sheet.Row;

/** A place between fragments, for something to go: just before a row, or just after it. */
public record Gap(Row row, Block block, boolean before) {}
