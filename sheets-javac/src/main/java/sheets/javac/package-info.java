/**
 * Makes javac lazy, and keeps it running between edits. Read {@link sheets.javac.LazyJavacTaskFactory} first, and then
 * {@link sheets.javac.ResidentCompiler}.
 *
 * <p><b>Invariant: javac's internals are used only here,</b> and no public signature has one. Enforced by the build,
 * which exports them to this module alone.
 *
 * <p><b>Invariant: the answers are those of a plain compilation.</b> Enforced by {@code ResidentCompilerRandomTest},
 * which compares them with a new task made through the public API.
 *
 * <p><b>Invariant: one build runs on JDK 17 to 25.</b> Call only members whose signatures are the same in all of them.
 * The same goes for the values of constants, which the compiler copies: that of {@code Flags.SEALED} has changed.
 */
@NullMarked
package sheets.javac;

import org.jspecify.annotations.NullMarked;
