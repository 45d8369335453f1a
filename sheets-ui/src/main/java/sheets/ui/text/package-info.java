/**
 * The text being edited, between core's drafts and Swing's documents. Read {@link OpenText} first.
 *
 * <p><b>Invariant: one document for each piece of text</b>, however many sheets show it. Each keystroke reaches the
 * draft before the next event is handled, so nothing typed lives in a viewer alone.
 *
 * <p><b>Invariant: a container's draft never holds a member's typing.</b> It is the edited own text around the members'
 * committed texts ({@link Template}). Containers are committed before their members, which keeps every base current.
 */
@NullMarked
package sheets.ui.text;

import org.jspecify.annotations.NullMarked;
