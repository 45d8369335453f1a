/**
 * Decides which fragment of a file's new text is which of its old one. Read {@link Ancestry} first.
 *
 * <p><b>Invariant: a wrong binding is worse than none.</b> After an outside change only an equal address, or for a
 * nameless fragment a like text, keeps an id. Looser evidence counts only within an edit that Sheets made itself.
 */
@NullMarked
package sheets.core.identity;

import org.jspecify.annotations.NullMarked;
