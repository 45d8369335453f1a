/**
 * Adds members and takes them out, with the punctuation and the blank lines that Java needs around them.
 *
 * <p><b>Invariant: valid code stays valid, and every comment keeps its owner.</b> The one exception is the compiler's
 * own: a doc comment that stands alone goes to an undocumented member that is put after it. Enforced by {@code
 * EditsTest}, which has javac read each result.
 */
@NullMarked
package sheets.java.edit;

import org.jspecify.annotations.NullMarked;
