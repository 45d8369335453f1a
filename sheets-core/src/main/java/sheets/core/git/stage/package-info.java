/**
 * Stages, unstages and rolls back changes by fragment. Read {@link UncommittedChanges} first. Each of the three copies
 * some fragments from one version of the files (HEAD, the index or the working tree) into another, through {@link
 * FragmentMerger}.
 *
 * <p><b>Invariant: only the selected changes move.</b> The rest of a file keeps its bytes. Enforced by {@code
 * StagingRandomTest}, which compares git's index with a model.
 *
 * <p><b>Invariant: working files change only in a transaction.</b> {@link RollbackPlanner} writes nothing itself.
 */
@NullMarked
package sheets.core.git.stage;

import org.jspecify.annotations.NullMarked;
