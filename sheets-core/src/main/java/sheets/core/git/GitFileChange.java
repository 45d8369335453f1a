package sheets.core.git;

import org.jspecify.annotations.Nullable;

/**
 * A path whose bytes or mode differ between two versions of the project.
 *
 * @param path from the project's root
 * @param before null for one that is new
 * @param after null for one that has gone; the working tree's version need not be in the repository
 */
public record GitFileChange(
        String path, @Nullable GitBlob before, @Nullable GitBlob after) {}
