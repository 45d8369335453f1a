/**
 * What a script can do, as the variable {@code project}.
 *
 * <p><b>Invariant: a script is one transaction.</b> It reads the project as it was at the start, and its changes are made
 * together once it has ended well, or else not at all.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.script;

import org.jspecify.annotations.NullMarked;
