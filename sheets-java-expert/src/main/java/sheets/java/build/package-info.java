/**
 * Reads Maven and Gradle files: where sources are, what they depend on, and how they are encoded and compiled. Read
 * {@link SourceSetBuildInfo} first.
 *
 * <p><b>Invariant: build files are read, never run.</b> No script is evaluated, nothing is downloaded, and no entity or
 * DTD is fetched. What the text does not determine is left out, or recorded as a {@code DOUBT} fact. Enforced by
 * {@code BuildEncodingResolverTest} and {@code ProjectModelTest}.
 */
@NullMarked
package sheets.java.build;

import org.jspecify.annotations.NullMarked;
