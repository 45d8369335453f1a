/**
 * The refactorings that change declarations and their uses: rename, move, change parameters and generate.
 *
 * <p><b>Invariant: one file for each.</b> A refactoring declares its own command, in a nested {@code Provider}.
 */
@NullMarked
package sheets.java.refactor.member;

import org.jspecify.annotations.NullMarked;
