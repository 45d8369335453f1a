/**
 * The refactorings that work inside a method's body: extract, inline and structural replace.
 *
 * <p><b>Invariant: one file for each.</b> A refactoring declares its own command, in a nested {@code Provider}.
 */
@NullMarked
package sheets.java.refactor.body;

import org.jspecify.annotations.NullMarked;
