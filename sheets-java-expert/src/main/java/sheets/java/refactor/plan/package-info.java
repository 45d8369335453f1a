/**
 * Collects a refactoring's edits, and turns them into a plan. Read {@link RefactoringEditSet} first.
 *
 * <p><b>Invariant: every refactoring is verified.</b> {@link RefactoringEditSet#plan} updates names in strings and other
 * files, and then runs the verifier. A refactoring makes the edits that keep behaviour, such as a cast or wider access.
 * The verifier finds whatever is still different.
 */
@NullMarked
package sheets.java.refactor.plan;

import org.jspecify.annotations.NullMarked;
