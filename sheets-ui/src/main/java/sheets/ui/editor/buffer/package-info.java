/**
 * The text being edited, and the drafts that it becomes. Nothing here needs a display. Read {@link DraftedText}, then
 * {@link DraftEdit} and {@link OpenFragments}.
 *
 * <p><b>Invariant: a document's text is its saved text with the drafts applied.</b> Each edit reaches the drafts before
 * it reaches the buffer, so typed text never exists only in an editor. {@code DocumentRandomTest} checks this against
 * a plain string.
 *
 * <p><b>Invariant: a container's draft has the saved texts of its members in it</b>, except those that an edit has
 * crossed into. Containers are saved before their members, which keeps every draft's base edition current.
 *
 * <p><b>Invariant: saving never stops typing.</b> {@link SaveInProgress} carries what is typed meanwhile over to the
 * saved version.
 */
@NullMarked
package sheets.ui.editor.buffer;

import org.jspecify.annotations.NullMarked;
