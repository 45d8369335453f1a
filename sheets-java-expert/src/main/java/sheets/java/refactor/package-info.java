/**
 * Plans changes to Java code: rename, change parameters, extract, inline, move, organize imports, generate, and
 * structural replace. Each refactoring declares its command in a nested {@code Provider} class.
 *
 * <p><b>Invariant: every refactoring is verified.</b> Each one edits the files of a {@link Workset}, whose {@code plan}
 * updates references in strings and other files, and then runs the {@link sheets.java.verify.Verifier}. A refactoring
 * makes the edits that preserve behaviour, such as a cast or wider access. The verifier finds any remaining
 * differences.
 *
 * <p><b>Invariant: only resolved names are changed.</b> A name that the compiler could not resolve is left alone, and
 * is a conflict if it may refer to the changed code.
 */
@NullMarked
package sheets.java.refactor;

import org.jspecify.annotations.NullMarked;
