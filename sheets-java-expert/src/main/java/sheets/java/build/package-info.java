/**
 * Reads what Maven and Gradle files say about the encoding of sources.
 *
 * <p><b>Invariant: read, never run.</b> No script is evaluated, and no entity, DTD or file outside the project is
 * fetched. What cannot be told from the text gives no answer. Enforced by {@code BuildEncodingsTest}.
 */
@NullMarked
package sheets.java.build;

import org.jspecify.annotations.NullMarked;
