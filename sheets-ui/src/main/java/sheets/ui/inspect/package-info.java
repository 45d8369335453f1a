/**
 * The panels at the right: the attributes and the history of what has the caret, and the drafts. Read {@link Inspector}
 * first.
 *
 * <p><b>Invariant: a line carries its own subject.</b> What it offers acts on the fragment that it was read for, even
 * if the caret has moved since.
 *
 * <p><b>Invariant: what is hidden reads nothing.</b> Only the page in front follows the caret.
 */
@NullMarked
package sheets.ui.inspect;

import org.jspecify.annotations.NullMarked;
