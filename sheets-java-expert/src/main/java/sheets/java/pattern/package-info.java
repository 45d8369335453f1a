/**
 * Finds and replaces structural patterns, such as {@code $a.equals($b)}, in one fragment's syntax tree. Read
 * {@link StructuralPattern} first.
 *
 * <p><b>Invariant: code is never pretty-printed.</b> The text that a variable matched is copied from the original.
 *
 * <p><b>Invariant: a replacement keeps its grouping.</b> Parentheses are added wherever precedence would change it.
 */
@NullMarked
package sheets.java.pattern;

import org.jspecify.annotations.NullMarked;
