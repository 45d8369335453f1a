/**
 * The working tree: which files are in the project, and how to write them without ever losing one.
 *
 * <p><b>Invariant: looking changes nothing.</b> Only {@link AtomicMultiFileWrite} writes outside {@code .sheets/}.
 * {@link WriteRecovery} finishes such a write only in a project that nobody has touched since it was interrupted.
 *
 * <p><b>Invariant: git decides.</b> In a repository, {@code git} itself says what is tracked and what is ignored.
 * Enforced by {@code AgreesWithGitTest}.
 *
 * <p><b>Invariant: never inside {@code .sheets/}.</b> Opening the store's file a second time would drop its lock, so
 * the walk does not enter that folder or follow a link into it.
 */
@NullMarked
package sheets.core.files.disk;

import org.jspecify.annotations.NullMarked;
