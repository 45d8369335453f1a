/**
 * Recording and replaying what the user does. Read {@link Macros} first.
 *
 * <p><b>Invariant: a step waits for the one before it</b>, as a key would, so a replay does not depend on timing.
 */
@NullMarked
package sheets.ui.macro;

import org.jspecify.annotations.NullMarked;
