package sheets.core.expert;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import sheets.core.model.ExpertRecord;

/**
 * Declares a type of {@link ExpertRecord}.
 *
 * @param idFields the fields that hold a fragment's id, which are mapped when an archive is merged into another store
 * @param check says what is wrong with a record, if anything is
 */
public record ArchiveType(String name, Set<String> idFields, Function<ExpertRecord, Optional<String>> check) {}
