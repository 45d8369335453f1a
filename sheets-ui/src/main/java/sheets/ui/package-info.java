/**
 * The Swing window. {@link Workbench} is the entry point.
 *
 * <p>Each package uses only those after it: {@code commands}, {@code inspect}, {@code frame}, {@code find}, {@code
 * column}, {@code sheet}, {@code text}, {@code action}, {@code work}, {@code look}.
 *
 * <p><b>Invariant: no language-specific code.</b> Kinds, colours and views come from the experts, through core.
 */
@NullMarked
package sheets.ui;

import org.jspecify.annotations.NullMarked;
