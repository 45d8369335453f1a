/**
 * Changes that programs ask for: lists of edits, and scripts on JShell.
 *
 * <p>Both only gather changes while they read one snapshot, and hold no lock. The changes are then one transaction, and a
 * refusal names the line that asked for the change at fault.
 */
@NullMarked
package sheets.service.script;

import org.jspecify.annotations.NullMarked;
