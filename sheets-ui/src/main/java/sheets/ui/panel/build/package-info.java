/**
 * The Build panel, and the commands that run in it. Read {@link WindowBuildRunner} first.
 *
 * <p><b>Invariant: one run at a time, and closing the window stops it.</b> Enforced by {@code BuildPanelTest}.
 *
 * <p><b>Invariant: output cannot flood Swing.</b> Only the end of a long output is kept, and it is appended in batches.
 */
@NullMarked
package sheets.ui.panel.build;

import org.jspecify.annotations.NullMarked;
