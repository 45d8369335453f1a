/**
 * Inserts and removes members, with the punctuation and blank lines that Java needs around them.
 *
 * <p><b>Invariant: valid code stays valid, and every comment stays with its declaration.</b> The one exception is the
 * compiler's rule that a lone doc comment attaches to an undocumented member inserted after it. Enforced by
 * {@code EditsTest}, which parses each result with javac.
 */
@NullMarked
package sheets.java.edit;

import org.jspecify.annotations.NullMarked;
