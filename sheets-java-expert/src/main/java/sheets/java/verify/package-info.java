/**
 * Checks that a change keeps a program compiling and behaving as before. Every refactoring passes through {@link
 * Verifier}, which is the class to read first.
 *
 * <p>A refactoring hands over its new files as {@link TracedText}, in which each token knows where it was copied from.
 * The verifier compiles the affected members before and after the change, pairs the two versions of each expression by
 * that origin, and reports each difference as a conflict.
 *
 * <p><b>Invariant: it knows no refactoring.</b> It sees only the two texts and an {@link Intent}, so a new refactoring
 * gets every check without adding one. The architecture tests forbid a dependency on {@code sheets.java.refactor}, which
 * depends on this package.
 *
 * <p><b>Invariant: doubt is a conflict.</b> A call is assumed to have side effects unless its body or {@link JdkEffects}
 * shows that it has none. A name that may refer to the changed code, and that the compiler could not resolve, is
 * reported.
 */
@NullMarked
package sheets.java.verify;

import org.jspecify.annotations.NullMarked;
