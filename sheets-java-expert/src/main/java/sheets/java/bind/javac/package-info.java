/**
 * Runs the JDK's compiler on stubbed files, and reads names and errors from its trees. Read {@link JavacSession} first.
 *
 * <p><b>Invariant: public API only.</b> Nothing here uses javac's internals, so it runs on any JDK with no flags.
 */
@NullMarked
package sheets.java.bind.javac;

import org.jspecify.annotations.NullMarked;
