/**
 * Creates the commands that build, test, run and format Java, and parses their output. Read {@link JavaBuildSupport} first.
 *
 * <p><b>Invariant: this package runs nothing.</b> It only returns command lines, and core decides whether to run them.
 */
@NullMarked
package sheets.java.run;

import org.jspecify.annotations.NullMarked;
