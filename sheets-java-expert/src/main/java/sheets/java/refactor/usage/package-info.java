/**
 * Finds the names and argument lists that a refactoring must change. Read {@link OccurrenceResolver} first.
 *
 * <p><b>Invariant: only what is certain is changed.</b> A name that the compiler could not resolve is left alone, and is a
 * conflict if it may refer to the changed code.
 */
@NullMarked
package sheets.java.refactor.usage;

import org.jspecify.annotations.NullMarked;
