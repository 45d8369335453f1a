/**
 * Chooses the command for a build, and leads from its output back to fragments. Read {@link BuildService} first.
 *
 * <p><b>Invariant: the project chooses nothing until it is trusted.</b> Before that, only a command from the user's own
 * profile is planned. Enforced by {@code BuildCommandTest}.
 *
 * <p><b>Invariant: planning and running are apart.</b> A plan is plain words, so it runs with no hold on the store.
 */
@NullMarked
package sheets.service.build;

import org.jspecify.annotations.NullMarked;
