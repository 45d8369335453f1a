/**
 * Three-way merging of texts, line by line.
 *
 * <p><b>Invariant: no change is silently dropped.</b> Each side's change is either in the merged text or in a conflict,
 * which keeps both versions for the user to choose between.
 */
@NullMarked
package sheets.core.editing.merge;

import org.jspecify.annotations.NullMarked;
