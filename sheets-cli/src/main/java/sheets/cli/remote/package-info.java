/**
 * Lets the process that holds a project run other processes' commands and sessions, over a Unix-domain socket.
 *
 * <p><b>Invariant: only the same user can connect.</b> The socket is in a folder that only its owner can enter, and
 * nothing listens on TCP. It is a temporary folder, because a project's path can be too long for a socket. The file
 * {@code .sheets/owner} holds its path.
 *
 * <p><b>Invariant: a crashed holder needs no clean-up.</b> Its socket refuses connections, so the caller takes the lock
 * itself.
 */
@NullMarked
package sheets.cli.remote;

import org.jspecify.annotations.NullMarked;
