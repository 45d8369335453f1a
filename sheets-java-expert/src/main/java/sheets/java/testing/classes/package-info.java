/**
 * Keeps the project's class files in Sheets' cache, with an instrumented copy of each. Read {@link
 * sheets.java.testing.classes.ClassCache} first.
 *
 * <p><b>Invariant: the build tool makes the first copy.</b> Its resources, generated sources and plugins therefore apply.
 * Sheets compiles only the Java files that change after that, and asks the tool again whenever it is in doubt.
 *
 * <p><b>Invariant: a hash depends only on what the code does.</b> Line numbers, comments and the order of the constant
 * pool are left out, so reformatting a method affects no test.
 */
@NullMarked
package sheets.java.testing.classes;

import org.jspecify.annotations.NullMarked;
