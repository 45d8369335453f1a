/**
 * Benchmarks that compare Sheets with other tools, and long-running checks. Run them with {@code bin/bench}.
 *
 * <p><b>Invariant: whole processes are compared, alternately, in one run.</b> Benchmarks use the launcher, as a user
 * does, and call core directly only where no command exposes the work. Every time is reported as a ratio to the other
 * tool, so a slower machine gives the same table.
 */
@NullMarked
package sheets.bench;

import org.jspecify.annotations.NullMarked;
