/**
 * Notices when other programs change the working tree or git's state. Read {@link sheets.core.watch.Watcher} first.
 *
 * <p><b>Invariant: an event is only a hint.</b> It starts a whole catch-up, which finds the changes from the files'
 * stamps. So lost, merged or spurious events cannot make the store wrong.
 *
 * <p><b>Invariant: only what the walk enters is watched</b>, and a few of git's folders. {@code .sheets/}, build output
 * and ignored folders cost no watches, and no file is opened here.
 */
@NullMarked
package sheets.core.watch;

import org.jspecify.annotations.NullMarked;
