/**
 * The Projects and Contents panels, for navigating to code.
 *
 * <p>They load only what is expanded or visible, so their cost does not grow with the project.
 */
@NullMarked
package sheets.ui.panel.browse;

import org.jspecify.annotations.NullMarked;
