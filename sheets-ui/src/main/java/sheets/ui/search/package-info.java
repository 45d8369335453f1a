/**
 * Finding and replacing text, across the borders of fragments. Read {@link SearchCommands} first.
 *
 * <p><b>Invariant: what is searched is what the files would hold</b>: drafts, with their indentation, whatever their view.
 * Entries that are not on screen are searched off Swing's thread.
 */
@NullMarked
package sheets.ui.search;

import org.jspecify.annotations.NullMarked;
