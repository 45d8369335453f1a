package sheets.core.files.disk;

import sheets.core.model.Refusal;

/** Thrown when a file has changed since it was read. Reloading it and retrying merges the changes by fragment. */
public final class ChangedOnDiskException extends Refusal {
    private static final long serialVersionUID = 1L;

    private final String path;

    ChangedOnDiskException(String path) {
        super("Another program keeps changing " + path + ". Nothing was changed. Try again once it has finished.");
        this.path = path;
    }

    public String path() {
        return path;
    }
}
