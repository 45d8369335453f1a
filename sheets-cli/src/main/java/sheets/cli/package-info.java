/**
 * The {@code sheets} command. {@link Cli} parses a command line and sees to the exit status, and {@link Access} gets a
 * command to its project.
 *
 * <p><b>Invariant: it parses, calls core, and prints.</b> It knows neither the store nor any language. Enforced by the
 * architecture tests.
 *
 * <p><b>Invariant: never wait for a pipe while holding the store.</b> Input is read before the lock is taken, and
 * results are printed after it is released, so {@code sheets show X | sheets edit X} cannot deadlock.
 */
@NullMarked
package sheets.cli;

import org.jspecify.annotations.NullMarked;
