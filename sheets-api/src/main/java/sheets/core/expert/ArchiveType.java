package sheets.core.expert;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import sheets.core.model.ExpertRecord;

/**
 * Declares a type of {@link ExpertRecord}.
 *
 * @param idFields the fields that hold a fragment id; Sheets translates these ids when an archive is merged into
 *     another store
 * @param check validates a record, and returns an error message if it is invalid
 */
public record ArchiveType(String name, Set<String> idFields, Function<ExpertRecord, Optional<String>> check) {}
