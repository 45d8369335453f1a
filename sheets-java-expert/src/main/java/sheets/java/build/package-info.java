/**
 * Reads what Maven and Gradle files say: where sources are, what they depend on, and how they are encoded and compiled.
 * Read {@link Compilation} first.
 *
 * <p><b>Invariant: read, never run.</b> No script is evaluated, nothing is downloaded, and no entity or DTD is fetched.
 * What cannot be told from the text gives no answer, or a doubt. Enforced by {@code BuildEncodingsTest} and
 * {@code ProjectModelTest}.
 */
@NullMarked
package sheets.java.build;

import org.jspecify.annotations.NullMarked;
