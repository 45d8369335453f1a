/**
 * Keeps what each fragment's names mean until something that it depends on changes. Read {@link CachingNameBinder} first.
 *
 * <p><b>Invariant: as if compiled whole.</b> A cached binding equals what a fresh compilation of all the files would give.
 * Enforced by {@code RandomBindingTest}.
 */
@NullMarked
package sheets.java.bind.cache;

import org.jspecify.annotations.NullMarked;
