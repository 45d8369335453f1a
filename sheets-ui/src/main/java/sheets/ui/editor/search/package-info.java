/**
 * Finding and replacing text, across the borders of fragments. Read {@link FindReplaceCommands} first.
 *
 * <p><b>Invariant: the search sees the text as it would be saved</b>: with drafts and full indentation, whatever the
 * view. Entries that are not on screen are searched off Swing's thread.
 */
@NullMarked
package sheets.ui.editor.search;

import org.jspecify.annotations.NullMarked;
