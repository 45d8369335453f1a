/**
 * The Swing window. {@link ProjectWindow} is the entry point, and {@link WindowComponentWiring} connects its parts.
 *
 * <p>Its subjects are {@code editor} (sheets and typing), {@code workbench} (the frame, menus and dialogs), {@code panel}
 * and {@code diagram}. All of them use {@code look} (themes) and {@code background} (threads).
 *
 * <p><b>Invariant: no language-specific code.</b> Kinds, colours and views come from the experts, through core.
 */
@NullMarked
package sheets.ui;

import org.jspecify.annotations.NullMarked;
