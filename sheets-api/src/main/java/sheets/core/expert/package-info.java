/**
 * What a language has to supply. Implement {@link LanguageExpert}, and name the class in {@code
 * META-INF/services/sheets.core.expert.LanguageExpert}.
 *
 * <p><b>Invariant: text in, plain data out.</b> An expert sees decoded text and answers with offsets into it. Bytes,
 * ids and storage are core's business, so no expert can damage a file or the store.
 *
 * <p><b>Invariant: offsets are UTF-16 units</b>, as {@code String} counts them, and ranges leave out their end.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.expert;

import org.jspecify.annotations.NullMarked;
