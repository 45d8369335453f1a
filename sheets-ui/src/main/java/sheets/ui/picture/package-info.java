/**
 * Turns graphs into diagrams, and diagrams into pixels and files. It needs no display and no Swing, so the command line
 * uses it too. It alone knows ELK.
 */
@NullMarked
package sheets.ui.picture;

import org.jspecify.annotations.NullMarked;
