/**
 * Commits, switches branches, fetches, pulls and pushes, with the user's own git. Read {@link GitService} first.
 *
 * <p><b>Invariant: nothing runs before trust.</b> These commands run a repository's hooks. Every one starts in {@link
 * GitService#run}. Enforced by {@code GitServiceTest}.
 */
@NullMarked
package sheets.service.git;

import org.jspecify.annotations.NullMarked;
