/**
 * The installed experts, as the rest of Sheets sees them.
 *
 * <p><b>Invariant: an expert's bug is contained.</b> Calls go through {@link CrashSafeExpertWrapper}, which validates the result and
 * falls back to plain text. With a broken expert, a file may not be split, but its text is safe.
 */
@NullMarked
package sheets.core.project.language;

import org.jspecify.annotations.NullMarked;
