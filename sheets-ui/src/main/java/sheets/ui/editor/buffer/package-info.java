/**
 * The text being edited. This package connects core's drafts with Swing's documents. Read {@link OpenFragment} first.
 *
 * <p><b>Invariant: one document for each piece of text</b>, however many sheets show it. Each keystroke reaches the
 * draft before the next event is handled, so typed text never exists only in an editor.
 *
 * <p><b>Invariant: a container's draft never holds edits to its members.</b> It is the container's edited text around
 * the members' saved texts ({@link EditableRegions}). Containers are saved before their members, which keeps every draft's
 * base edition current.
 */
@NullMarked
package sheets.ui.editor.buffer;

import org.jspecify.annotations.NullMarked;
