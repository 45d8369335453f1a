/**
 * Plans changes to Java code: rename, change parameters, extract, inline, move, organize imports, generate, and
 * structural replace. {@link JavaRefactorer} is the way in.
 *
 * <p><b>Invariant: every refactoring is verified.</b> Each one edits the files of a {@link Workset}, whose {@code plan}
 * follows names in strings and other files, and then runs the {@link sheets.java.verify.Verifier}. A refactoring makes
 * the edits that keep behaviour, such as a cast or wider access, and leaves finding what is still different to the
 * verifier.
 *
 * <p><b>Invariant: only what is certain is changed.</b> A name that the compiler could not bind is left alone, and is a
 * conflict if it may refer to the changed code.
 */
@NullMarked
package sheets.java.refactor;

import org.jspecify.annotations.NullMarked;
