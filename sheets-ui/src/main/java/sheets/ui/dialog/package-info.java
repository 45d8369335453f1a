/**
 * The large cards over the window: the palette, the query dialog, the history and the settings.
 *
 * <p>Each is built when it is opened, works by keys alone, and changes nothing but through the backend.
 */
@NullMarked
package sheets.ui.dialog;

import org.jspecify.annotations.NullMarked;
