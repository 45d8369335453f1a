/**
 * Hints about likely mistakes that the compiler accepts. Read {@link FileHints} first.
 *
 * <p><b>Invariant: no compiler.</b> This package reads only a file's tokens, so it can run at every key, and its results
 * are never cached. In doubt, it gives no hint.
 */
@NullMarked
package sheets.java.hint;

import org.jspecify.annotations.NullMarked;
