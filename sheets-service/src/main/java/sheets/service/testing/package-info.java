/**
 * Runs and records tests for the front ends, in any language that has a {@link sheets.core.tool.TestRunner}. Read {@link
 * sheets.service.testing.TestService} first.
 *
 * <p><b>Invariant: nothing runs without trust</b>, and drafts are saved before anything does.
 *
 * <p><b>Invariant: recorded values stay out of the store</b>, since they may be secrets.
 */
@NullMarked
package sheets.service.testing;

import org.jspecify.annotations.NullMarked;
