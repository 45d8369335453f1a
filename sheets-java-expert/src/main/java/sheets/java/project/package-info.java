/**
 * How a project's Java files are compiled: which see which, with what libraries and at what language level. Read
 * {@link JavaProject} first.
 *
 * <p><b>Invariant: looking runs nothing.</b> No code of the project runs before the user has trusted it.
 */
@NullMarked
package sheets.java.project;

import org.jspecify.annotations.NullMarked;
