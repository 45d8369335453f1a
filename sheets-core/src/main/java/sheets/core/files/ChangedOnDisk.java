package sheets.core.files;

import sheets.core.model.Refusal;

/** A file is not as it was last read. Catching up with it and trying again merges the two changes by fragment. */
public final class ChangedOnDisk extends Refusal {
    private static final long serialVersionUID = 1L;

    private final String path;

    ChangedOnDisk(String path) {
        super("Another program keeps changing " + path + ". Nothing was changed. Try again once it has finished.");
        this.path = path;
    }

    public String path() {
        return path;
    }
}
