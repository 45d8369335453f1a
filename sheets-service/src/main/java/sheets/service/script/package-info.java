/**
 * Changes that programs request: batches of edits, and JShell scripts.
 *
 * <p>Both collect changes while reading one snapshot, and hold no lock. The changes are then applied as one
 * transaction. If it is refused, the message names the line that requested the offending change.
 */
@NullMarked
package sheets.service.script;

import org.jspecify.annotations.NullMarked;
