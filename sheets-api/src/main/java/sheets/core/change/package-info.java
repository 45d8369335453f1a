/**
 * Changes to a project, and the events that report them. Read {@link Transaction} first.
 *
 * <p><b>Invariant: a change is a value.</b> Building one changes nothing. It names fragments by id and never by offset,
 * so it still means the same after another editor has moved them within their file.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.change;

import org.jspecify.annotations.NullMarked;
