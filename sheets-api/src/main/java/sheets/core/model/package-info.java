/**
 * The read-only model of a project. Read {@link Fragment} and {@link Snapshot} first.
 *
 * <p><b>Invariant: nothing here changes anything.</b> A snapshot is one fixed version of the project, and every
 * fragment taken from it shows that version. The records are plain values, and stay valid after their snapshot is
 * closed.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.model;

import org.jspecify.annotations.NullMarked;
