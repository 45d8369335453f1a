package sheets.core.files.disk;

import java.util.List;
import java.util.Map;
import sheets.core.storage.tables.FileStamp;

/**
 * What a walk of the working tree found.
 *
 * @param skipped a sentence for each file or folder that ought to be in the project and cannot be
 */
public record WorkingTreeListing(Map<String, FileStamp> files, List<String> skipped) {}
