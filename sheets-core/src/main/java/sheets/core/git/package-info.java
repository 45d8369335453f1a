/**
 * Asks git's repository about commits and files, and knows nothing of fragments. Read {@link Git} first.
 *
 * <p><b>Invariant: looking changes nothing.</b> No process is run and no file is written, in the repository or among
 * the user's settings. Enforced by {@link Hermit}, and by {@code GitTest}, which compares the folder before and after.
 *
 * <p><b>Invariant: JGit only on demand.</b> No JGit type is in a public signature, and {@link RefsDigest} and {@link
 * Reflog} read plain files, so a command that asks git nothing does not pay for loading it.
 */
@NullMarked
package sheets.core.git;

import org.jspecify.annotations.NullMarked;
