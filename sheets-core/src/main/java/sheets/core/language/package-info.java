/**
 * The installed experts, as the rest of Sheets sees them.
 *
 * <p><b>Invariant: an expert's bug is contained.</b> Calls go through {@link Language}, which checks the answer and
 * falls back on plain text, so a broken expert costs a file its structure and never its text.
 */
@NullMarked
package sheets.core.language;

import org.jspecify.annotations.NullMarked;
