/**
 * Checks whether edited text is valid Java syntax for its destination. Read {@link JavaSyntaxChecker} first.
 *
 * <p><b>Invariant: valid text is never refused.</b> Text is refused only for a lexical error, or when no available
 * parser accepts it and one of them gives a reason. Names and types are not checked. Enforced by
 * {@code JavaSyntaxCheckerTest}.
 */
@NullMarked
package sheets.java.syntax;

import org.jspecify.annotations.NullMarked;
