/**
 * One client's unsaved files, and the editor's questions about them. Read {@link OpenDocumentRegistry} and
 * {@link ProjectWithOpenDocuments} first. Offsets refer to a whole file's text, with LF line ends and no byte order mark.
 *
 * <p><b>Invariant: unsaved text is private.</b> It reaches an expert as a draft, or in a batch that cannot be committed.
 * So no other client sees it, and it is never written. Enforced by {@code DocumentSyncTest}.
 */
@NullMarked
package sheets.service.documents;

import org.jspecify.annotations.NullMarked;
