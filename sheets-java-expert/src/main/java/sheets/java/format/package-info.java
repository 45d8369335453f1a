/**
 * Formats Java. Read {@link JavaCodeFormatter} first.
 *
 * <p><b>Invariant: tokens do not change.</b> A library's output is never written. {@link LayoutEditFinder} takes only the
 * text between the tokens from it, and scans the result again.
 *
 * <p><b>Invariant: no code of the project runs.</b> The libraries are Sheets' own copies, whatever version a build names.
 * Each is used by one class, so that it is loaded only when a project needs it.
 */
@NullMarked
package sheets.java.format;

import org.jspecify.annotations.NullMarked;
