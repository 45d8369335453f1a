/**
 * Plans changes to Java code: rename, change parameters, extract, inline, move, organize imports, generate, and structural replace. {@link JavaRefactorer}
 * is the way in.
 *
 * <p><b>Invariant: only what is certain is changed.</b> A name that the compiler could not bind is listed in the plan's
 * notes, and left alone.
 *
 * <p><b>Invariant: a rename changes no meaning.</b> The renamed text is compiled before it is offered, and every name
 * that is spelled the old or the new way must be bound as it was.
 *
 * <p><b>Invariant: extracting and inlining add no error.</b> Where they move a call in time, the notes say so.
 */
@NullMarked
package sheets.java.refactor;

import org.jspecify.annotations.NullMarked;
