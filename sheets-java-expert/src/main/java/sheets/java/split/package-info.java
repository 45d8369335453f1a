/**
 * Finds the fragments of a file from its tokens, without parsing any body. Read {@link JavaFileSplitter} first.
 *
 * <p><b>Invariant: nothing is left out.</b> Every token and every comment lies in a part, whatever the text.
 *
 * <p><b>Invariant: linear time, bounded depth.</b> Brackets are paired once and then jumped over, and recursion stops at
 * {@link sheets.core.expert.Part#MAX_DEPTH}.
 *
 * <p><b>Invariant: layout never decides the structure of valid code.</b> Indentation is consulted only in a file whose
 * brackets do not balance. All three are enforced by {@code SplitPropertyTest}.
 */
@NullMarked
package sheets.java.split;

import org.jspecify.annotations.NullMarked;
