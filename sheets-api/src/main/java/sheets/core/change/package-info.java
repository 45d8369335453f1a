/**
 * Changes to a project, and the events that report them. Read {@link Transaction} first.
 *
 * <p><b>Invariant: a change is a value.</b> Creating one changes nothing. It refers to fragments by id and not by
 * offset, so it stays valid after another editor has moved them within their file.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.change;

import org.jspecify.annotations.NullMarked;
