/**
 * Resolves names with the JDK's compiler, lazily and one fragment at a time.
 *
 * <p>Start from {@link Program#of}. {@link Binder#bind} returns a {@link Binding} for each requested part, and caches
 * it until one of its dependencies changes. For anything else, {@link Compilation#run} passes javac's trees to a
 * callback, for some {@link Skeleton}s: a few parts in full, or {@link Skeleton#whole whole files}.
 * {@link Program#with} overlays other texts on the files, such as drafts or a planned change. Offsets refer to texts
 * with LF line ends.
 *
 * <p><b>Invariant: the cache is exact.</b> A cached binding equals the result of compiling all files afresh. Enforced
 * by {@code RandomBindingTest}.
 *
 * <p><b>Invariant: public API only.</b> Nothing here uses javac's internals, so it runs on any JDK without flags.
 */
@NullMarked
package sheets.java.bind;

import org.jspecify.annotations.NullMarked;
