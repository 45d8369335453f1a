/**
 * Detects when other programs change the working tree or git's state. Read {@link sheets.core.files.watch.FileWatcher} first.
 *
 * <p><b>Invariant: an event is only a hint.</b> It starts a full synchronization, which finds the changes from the
 * files' stamps. So lost, merged or spurious events cannot make the store wrong.
 *
 * <p><b>Invariant: only the project's folders are watched</b>, and a few of git's. {@code .sheets/}, build output and
 * ignored folders use no watches, and no file is opened here.
 */
@NullMarked
package sheets.core.files.watch;

import org.jspecify.annotations.NullMarked;
