/**
 * The API that a script uses through its {@code project} variable.
 *
 * <p><b>Invariant: a script is one transaction.</b> It reads the project as it was when the script started. Its changes
 * are made together if it succeeds, and not at all if it fails.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.script;

import org.jspecify.annotations.NullMarked;
