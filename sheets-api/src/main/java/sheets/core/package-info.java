/**
 * The model of Sheets, for any language. Read {@code sheets.core.model} first, then {@code sheets.core.project}.
 *
 * <p><b>Invariant: no screen, and no one language.</b> The CLI runs this module without a display, and languages come
 * through {@code LanguageExpert}. Enforced by the architecture tests.
 */
@NullMarked
package sheets.core;

import org.jspecify.annotations.NullMarked;
