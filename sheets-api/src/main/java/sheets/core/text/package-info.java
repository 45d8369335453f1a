/**
 * Small helpers for text that experts share with Sheets: lines, indentation, words and messages.
 *
 * <p><b>Invariant: no input or output.</b> Every result depends only on the arguments.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.text;

import org.jspecify.annotations.NullMarked;
