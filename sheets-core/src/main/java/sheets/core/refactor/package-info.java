/**
 * The commands that change code by what it means. Each finds the expert whose language it is, and hands over.
 *
 * <p><b>Invariant: a refactoring only plans.</b> Its plan is one transaction, so it can be previewed, and is one undo
 * step.
 */
@NullMarked
package sheets.core.refactor;

import org.jspecify.annotations.NullMarked;
