/**
 * Checks that a change keeps a program compiling and behaving as before. Every refactoring passes through
 * {@link RefactoringVerifier}, which is the class to read first.
 *
 * <p>A refactoring provides its new files as {@link OriginTrackedText}, which records where each token was copied from. The
 * verifier compiles the affected members before and after the change, pairs the two versions of each expression by that
 * origin, and reports each difference as a conflict.
 *
 * <p><b>Invariant: the verifier knows no particular refactoring.</b> It sees only the two texts and the {@link RefactoringGuarantee},
 * so a new refactoring gets every check for free. The architecture tests forbid a dependency on
 * {@code sheets.java.refactor.member}.
 *
 * <p><b>Invariant: what cannot be shown to be safe is a conflict.</b> A call is assumed to have side effects unless its
 * body or {@link JdkMethodSideEffects} shows otherwise. An unresolved name that may refer to the changed code is reported.
 */
@NullMarked
package sheets.java.refactor.verify;

import org.jspecify.annotations.NullMarked;
