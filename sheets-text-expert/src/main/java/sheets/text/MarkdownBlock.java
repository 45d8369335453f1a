package sheets.text;

import sheets.core.model.Kind;

/** A top-level block. A heading has the kind {@code section}, a level from 1 and a title; others have 0 and "". */
record MarkdownBlock(Kind kind, String flavor, int level, String title, int start, int end) {}
