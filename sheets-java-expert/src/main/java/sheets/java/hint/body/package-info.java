/**
 * The hints that need the compiler's trees, one class for each. Read {@link BodyHintFinder} first.
 *
 * <p><b>Invariant: a hint here depends only on its own member, and on the declarations that the member names.</b> It is
 * cached with the member's bindings, so whatever depends on the rest of the file belongs in {@code sheets.java.hint}.
 */
@NullMarked
package sheets.java.hint.body;

import org.jspecify.annotations.NullMarked;
