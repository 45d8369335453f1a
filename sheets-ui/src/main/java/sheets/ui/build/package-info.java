/**
 * The Build panel, and the run that it shows. Read {@link BuildRunner} first.
 *
 * <p><b>Invariant: one run at a time, and it ends with the window.</b> Enforced by {@code BuildPanelTest}.
 *
 * <p><b>Invariant: no output floods Swing.</b> Only the end of a long output is kept, and it is handed over in batches.
 */
@NullMarked
package sheets.ui.build;

import org.jspecify.annotations.NullMarked;
