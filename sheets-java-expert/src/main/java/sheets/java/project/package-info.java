/**
 * The model of a Java project: its source sets, with their dependencies, libraries and language levels. Read
 * {@link JavaSourceSetModel} first.
 *
 * <p><b>Invariant: an untrusted project is only read.</b> None of its code runs before the user has trusted it.
 */
@NullMarked
package sheets.java.project;

import org.jspecify.annotations.NullMarked;
