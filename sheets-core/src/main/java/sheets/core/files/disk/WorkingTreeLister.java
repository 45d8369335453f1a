package sheets.core.files.disk;

import java.util.List;
import java.util.Optional;

/** Lists the working tree for synchronization. One thread uses it at a time. */
public interface WorkingTreeLister {

    /**
     * The files at and below some paths.
     *
     * @param paths none is below another
     */
    record Changes(List<String> paths, WorkingTreeListing listing) {}

    WorkingTreeListing listAll();

    /** Lists what may have changed since the last {@link #confirm}. Empty if that is not known. */
    default Optional<Changes> listChanges() {
        return Optional.empty();
    }

    /** Says that the store now matches everything that was listed. */
    default void confirm() {}
}
