/**
 * Displays Java: the shortened views of a fragment, and syntax colours.
 *
 * <p><b>Invariant: only the fragment's text is needed.</b> The text need not be valid or be in a file, so drafts and
 * deleted fragments are shown like any other. Enforced by {@code ViewsTest}.
 */
@NullMarked
package sheets.java.view;

import org.jspecify.annotations.NullMarked;
