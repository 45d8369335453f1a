/**
 * Debugs Java programs through JDI. Read {@link sheets.java.debug.JdiSession} first, and then {@link
 * sheets.java.debug.ExpressionCompiler}.
 *
 * <p><b>Invariant: only loopback.</b> A program that Sheets starts connects back to a port on the loopback address.
 *
 * <p><b>Invariant: javac decides what an expression means.</b> It is compiled in the source file, at the line of the stop.
 *
 * <p><b>Invariant: showing a value runs none of the project's code.</b> Only an expression that the user wrote does.
 */
@NullMarked
package sheets.java.debug;

import org.jspecify.annotations.NullMarked;
