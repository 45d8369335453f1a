/**
 * The interfaces for adding a language. Implement {@link LanguageExpert}, and name the class in
 * {@code META-INF/services/sheets.core.expert.LanguageExpert}.
 *
 * <p><b>Invariant: text in, plain data out.</b> An expert receives decoded text and returns offsets into it. Sheets
 * handles bytes, ids and storage, so no expert can damage a file or the store.
 *
 * <p><b>Invariant: offsets are UTF-16 units</b>, as in {@code String}. The end of a range is exclusive.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.expert;

import org.jspecify.annotations.NullMarked;
