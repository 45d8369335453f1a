/**
 * The commits and the authors of a fragment. Read {@link FragmentLog} first.
 *
 * <p><b>Invariant: one matcher.</b> A fragment is followed by the rules that reviews and synchronization use. This package
 * only chooses which versions of which files the matcher sees.
 *
 * <p><b>Invariant: reading runs no configured program.</b> Enforced by {@code UntrustedRepositoryTest}.
 */
@NullMarked
package sheets.core.git.history;

import org.jspecify.annotations.NullMarked;
