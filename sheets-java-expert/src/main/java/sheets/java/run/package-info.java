/**
 * The commands that build, test, run and format Java, and the reading of their output. Read {@link JavaBuilder} first.
 *
 * <p><b>Invariant: it runs nothing.</b> It gives words, and core decides whether they run.
 */
@NullMarked
package sheets.java.run;

import org.jspecify.annotations.NullMarked;
