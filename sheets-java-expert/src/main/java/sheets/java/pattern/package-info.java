/**
 * Structural patterns, such as {@code $a.equals($b)}: finding them in one fragment's syntax tree, and replacing them.
 * Read {@link CodePattern} first.
 *
 * <p><b>Invariant: no tree is printed.</b> What a variable matched is cut from the original text.
 *
 * <p><b>Invariant: a replacement groups as it was written.</b> Brackets are added wherever precedence would regroup it.
 */
@NullMarked
package sheets.java.pattern;

import org.jspecify.annotations.NullMarked;
