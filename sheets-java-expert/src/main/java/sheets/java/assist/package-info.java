/**
 * What the editor asks: errors, completions, signatures, meanings and fixes. Read {@link JavaAssistant} first.
 *
 * <p><b>Invariant: drafts are read, never kept.</b> Each answer compiles the one part at the caret, with the drafts
 * laid over their files, and leaves nothing in the binder's cache. Enforced by the binder, which refuses such a program.
 */
@NullMarked
package sheets.java.assist;

import org.jspecify.annotations.NullMarked;
