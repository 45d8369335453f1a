package sheets.core.files;

import java.util.List;
import java.util.Map;
import sheets.core.store.Stamp;

/**
 * What a walk of the working tree found.
 *
 * @param skipped a sentence for each file or folder that ought to be in the project and cannot be
 */
public record Listing(Map<String, Stamp> files, List<String> skipped) {}
