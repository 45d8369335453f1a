/**
 * What the records of an archive mean. {@link Dump} writes them, {@link LoadedArchive} reads them into a scratch store,
 * and from there they are adopted whole or {@linkplain Merge merged}.
 *
 * <p><b>Invariant: read first, change later.</b> An archive is read and checked to its end before the project is
 * touched, so a bad one changes nothing.
 *
 * <p><b>Invariant: no expert is needed.</b> An archive carries each file's outline, so it opens whatever has become of
 * the experts. Catching up then splits the files again, as after any change of expert.
 */
@NullMarked
package sheets.core.archive;

import org.jspecify.annotations.NullMarked;
