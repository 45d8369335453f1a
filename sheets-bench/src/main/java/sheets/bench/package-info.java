/**
 * Times Sheets beside a peer, and replays real history through it. {@code bin/bench} runs it.
 *
 * <p><b>Invariant: whole processes, in turn, in one run.</b> It knows the launcher, as a user does, and core only where no command shows what is timed. Every
 * time is a ratio to the peer, so that a slower machine gives the same table.
 */
@NullMarked
package sheets.bench;

import org.jspecify.annotations.NullMarked;
