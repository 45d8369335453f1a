/**
 * Formats code with the formatter of its language. Read {@link FormattingService} first.
 */
@NullMarked
package sheets.service.format;

import org.jspecify.annotations.NullMarked;
