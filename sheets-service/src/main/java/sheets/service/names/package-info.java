/**
 * Finds a fragment by a few letters of its name. Read {@link NameIndex} first.
 */
@NullMarked
package sheets.service.names;

import org.jspecify.annotations.NullMarked;
