package sheets.text;

import sheets.core.model.Kind;

/**
 * One of a document's outermost blocks. A heading has the kind {@code section}.
 *
 * @param level of a heading, from 1; otherwise 0
 * @param title of a heading, without its markup; otherwise {@code ""}
 */
record Block(Kind kind, String flavor, int level, String title, int start, int end) {}
