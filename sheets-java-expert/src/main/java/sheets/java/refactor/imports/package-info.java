/**
 * Organize Imports, and the imports that other refactorings need.
 *
 * <p><b>Invariant: a file keeps its own style</b> of ordering and grouping its imports.
 */
@NullMarked
package sheets.java.refactor.imports;

import org.jspecify.annotations.NullMarked;
