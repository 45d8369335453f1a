/**
 * Remembers what each test ran, and decides from that which tests a change affects. Read {@link
 * sheets.java.testing.history.TestHistory} first.
 *
 * <p><b>Invariant: in doubt, a test runs.</b> A test is left out only if everything that it depended on in a passing run
 * is in the present build unchanged. The history is a cache, so losing it only makes more tests run.
 *
 * <p><b>Invariant: queries compile nothing.</b> Each run also lists its fragments, and the query terms use only those.
 */
@NullMarked
package sheets.java.testing.history;

import org.jspecify.annotations.NullMarked;
