/**
 * Says whether edited text is Java, in the place where it is going. Read {@link SyntaxCheck} first.
 *
 * <p><b>Invariant: no false refusal.</b> Text is refused only for a fault in its tokens, or when no parser at hand
 * accepts it and one of them says why. Names and types are never looked at. Enforced by {@code SyntaxCheckTest}.
 */
@NullMarked
package sheets.java.syntax;

import org.jspecify.annotations.NullMarked;
