/**
 * What each name means, by the JDK's compiler, lazily and by fragment.
 *
 * <p>Start from {@link Program#of}. {@link Binder#bind} gives a {@link Binding} for each part that is asked for, and
 * keeps it until something that it depends on changes. For anything else, {@link Compilation#run} lends out javac's
 * trees for some {@link Skeleton}s: a few parts in full, or {@link Skeleton#whole whole files}. {@link Program#with}
 * lays other texts over the files, such as drafts or a change to be tried. Offsets are into texts with LF line ends.
 *
 * <p><b>Invariant: as if compiled whole.</b> A kept binding equals what a fresh compilation of all the files would give.
 * Enforced by {@code RandomBindingTest}.
 *
 * <p><b>Invariant: public API only.</b> Nothing here reaches into javac, so it runs on any JDK with no flags.
 */
@NullMarked
package sheets.java.bind;

import org.jspecify.annotations.NullMarked;
