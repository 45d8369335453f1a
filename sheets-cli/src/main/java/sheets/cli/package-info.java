/**
 * The {@code sheets} command. {@link CliRunner} parses a command line and returns the exit status, and {@link Access} gives a
 * command its project.
 *
 * <p><b>Invariant: it only parses, calls the service and core, and prints.</b> It depends on neither the store nor any
 * language. Enforced by the architecture tests.
 *
 * <p><b>Invariant: never wait for a pipe while holding the store.</b> Input is read before the lock is taken, and
 * results are printed after it is released, so {@code sheets show X | sheets edit X} cannot deadlock.
 */
@NullMarked
package sheets.cli;

import org.jspecify.annotations.NullMarked;
