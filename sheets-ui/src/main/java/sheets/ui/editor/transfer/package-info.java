/**
 * The clipboard, and drag and drop. Read {@link ClipboardCommands} first.
 *
 * <p><b>Invariant: cutting loses nothing.</b> Code and notes stay where they are until they are pasted, and then move
 * in one step.
 */
@NullMarked
package sheets.ui.editor.transfer;

import org.jspecify.annotations.NullMarked;
