/** Small helpers for background work that experts share with Sheets. */
@sheets.core.PublicApi
@NullMarked
package sheets.core.concurrent;

import org.jspecify.annotations.NullMarked;
