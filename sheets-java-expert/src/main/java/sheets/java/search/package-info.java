/**
 * The query terms that need only tokens, and the sentinel that maintains their index.
 *
 * <p><b>Invariant: terms and index use the same spelling.</b> A term normalizes its value to the form that
 * {@link JavaWordIndexSentinel} stores, so each term is a plain look-up. Enforced by {@code JavaQueryTermsTest}.
 */
@NullMarked
package sheets.java.search;

import org.jspecify.annotations.NullMarked;
