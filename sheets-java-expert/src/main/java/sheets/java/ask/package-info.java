/**
 * Asks a project's own Maven or Gradle how it compiles each source set. Read {@link BuildToolModelFetcher} first.
 *
 * <p><b>Invariant: nothing is built.</b> No phase or task of the project runs, so its code need not compile and its
 * modules need not be installed. Enforced by {@code BuildToolQueryTest}.
 *
 * <p><b>Invariant: the tool runs only in a trusted project.</b> {@link BuildToolModelFetcher} refuses otherwise.
 */
@NullMarked
package sheets.java.ask;

import org.jspecify.annotations.NullMarked;
