/**
 * Text and its bytes: encodings, line ends, and edits that leave all other bytes unchanged.
 *
 * <p><b>Invariant: bytes are never rebuilt from text.</b> Some encodings do not survive decoding, so {@link sheets.core.files.text.DecodedFile}
 * copies every byte outside a change from the original, and checks that the result reads back as intended.
 */
@NullMarked
package sheets.core.files.text;

import org.jspecify.annotations.NullMarked;
