/**
 * The panels for getting to code: Projects and Contents.
 *
 * <p>They read only what is open or in view, so their cost does not grow with the project.
 */
@NullMarked
package sheets.ui.browse;

import org.jspecify.annotations.NullMarked;
