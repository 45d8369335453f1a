/**
 * Lets the process that has the window open run other processes' commands, over a Unix-domain socket.
 *
 * <p><b>Invariant: only the same user gets in.</b> The socket is in a folder that only its owner can enter, and nothing
 * listens on TCP. That folder is a temporary one, since a socket's path must be shorter than a project's can be;
 * {@code .sheets/owner} names it.
 *
 * <p><b>Invariant: a dead owner needs no clean-up.</b> Its socket refuses connections, and the caller takes the lock.
 */
@NullMarked
package sheets.cli.remote;

import org.jspecify.annotations.NullMarked;
