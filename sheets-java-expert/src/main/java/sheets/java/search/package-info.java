/**
 * The query terms that tokens alone can answer, and the sentinel that keeps their index.
 *
 * <p><b>Invariant: one spelling.</b> A term reduces its value to the form that {@link WordSentinel} files, so each is a
 * plain look-up. Enforced by {@code JavaTermsTest}, which asks through both.
 */
@NullMarked
package sheets.java.search;

import org.jspecify.annotations.NullMarked;
