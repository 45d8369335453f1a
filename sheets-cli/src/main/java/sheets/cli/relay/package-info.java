/**
 * Passes a client's messages to whichever process holds the project. Read {@link sheets.cli.relay.ReconnectingSessionRelay} first.
 *
 * <p><b>Invariant: the client never sees the holder change.</b> The relay remembers what a new session must be told,
 * and every request gets exactly one answer. Enforced by {@code LspRelayProtocolTest} and {@code SharedProcessTest}.
 *
 * <p><b>Invariant: a relay is small.</b> It loads neither the store, the experts nor a protocol library.
 */
@NullMarked
package sheets.cli.relay;

import org.jspecify.annotations.NullMarked;
