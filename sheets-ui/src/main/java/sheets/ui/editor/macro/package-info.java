/**
 * Recording and replaying what the user does. Read {@link MacroCommands} first.
 *
 * <p><b>Invariant: each step waits until the previous one has finished</b>, as queued keystrokes do, so a replay does
 * not depend on timing.
 */
@NullMarked
package sheets.ui.editor.macro;

import org.jspecify.annotations.NullMarked;
