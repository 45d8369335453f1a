/**
 * Asks {@code git} about commits and files, and knows nothing of fragments. Read {@link GitClient} first.
 *
 * <p><b>Invariant: looking changes nothing.</b> Only {@link GitIndexEditor} writes. No other command refreshes the index, and
 * none fetches. Enforced by {@code GitClientTest}, which compares the repository's folder before and after.
 *
 * <p><b>Invariant: a repository's settings run no program before trust.</b> Every command goes through {@link
 * sheets.core.files.disk.SafeGitLauncher}, and those that could run a filter go through {@link GitRepositoryLocation#startConverting}.
 * Enforced by {@code UntrustedRepositoryTest}.
 */
@NullMarked
package sheets.core.git;

import org.jspecify.annotations.NullMarked;
