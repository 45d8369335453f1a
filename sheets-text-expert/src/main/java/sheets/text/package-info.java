/**
 * Markdown support. {@link MarkdownExpert} is the entry point.
 *
 * <p><b>Invariant: nothing is left out.</b> For any input, all text except white space is in some part.
 *
 * <p><b>Invariant: commonmark is loaded lazily</b>, by {@link MarkdownBlockParser}, when the first document is read. Both are
 * enforced by {@code MarkdownExpertTest}.
 */
@NullMarked
package sheets.text;

import org.jspecify.annotations.NullMarked;
