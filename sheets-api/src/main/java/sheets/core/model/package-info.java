/**
 * What a project is made of, read-only. Read {@link Fragment} and {@link Snapshot} first.
 *
 * <p><b>Invariant: nothing here changes anything.</b> A snapshot pins one committed version, and every fragment taken
 * from it answers for that version. The records are plain values, and outlive their snapshot.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.model;

import org.jspecify.annotations.NullMarked;
