package sheets.service.documents;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Splice;

/**
 * A change to one file, for the client to make.
 *
 * @param before null for a new file
 * @param newPath where the file is afterwards; null if it is deleted
 * @param splices sorted, and not overlapping
 */
public record DocumentEdit(
        @Nullable Document before, @Nullable String newPath, List<Splice> splices) {}
