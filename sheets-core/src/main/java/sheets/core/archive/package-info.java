/**
 * The meaning of an archive's records. {@link ProjectArchiveWriter} writes them, and {@link ValidatedArchive} reads them into a temporary
 * store. From there they are either restored as a whole or {@linkplain ArchiveMerger merged}.
 *
 * <p><b>Invariant: read first, change later.</b> An archive is fully read and checked before the project is touched, so
 * a bad one changes nothing.
 *
 * <p><b>Invariant: no expert is needed.</b> An archive includes each file's outline, so it opens even if an expert has
 * changed or is missing. Synchronization then splits the files again, as after any change of expert.
 */
@NullMarked
package sheets.core.archive;

import org.jspecify.annotations.NullMarked;
