package sheets.core.storage.tables;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheets.core.expert.ArchiveType;
import sheets.core.model.ExpertRecord;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/** Encodes and validates the records that experts store. */
public final class ExpertRecordStorage {

    static final RowCodec<ExpertRecord> CODEC = RowCodec.of(
            (out, it) -> out.string(it.type())
                    .string(it.key())
                    .map(it.fields(), RowWriter::string)
                    .string(it.text()),
            in -> new ExpertRecord(in.string(), in.string(), in.map(RowReader::string), in.string()));

    /** The types that core's own records have in an archive. */
    private static final Set<String> CORE_TYPES = Set.of(
            "project",
            "folder",
            "file",
            "part",
            "fragment",
            "library",
            "edition",
            "former",
            "sheet",
            "entry",
            "separator",
            "note",
            "attribute",
            "draft",
            "end");

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9.-]*");

    private ExpertRecordStorage() {}

    public static String rowKey(String type, String key) {
        return type + '\0' + key;
    }

    /** The reason why a record cannot be stored and archived, if there is one. */
    public static Optional<String> problemIn(ExpertRecord record, List<ArchiveType> known) {
        if (CORE_TYPES.contains(record.type()) || !NAME.matcher(record.type()).matches()) {
            return Optional.of("\"" + record.type() + "\" cannot be the type of an expert's record");
        }
        for (String field : record.fields().keySet()) {
            if (field.equals("key")
                    || field.equals("lines")
                    || !NAME.matcher(field).matches()) {
                return Optional.of("\"" + field + "\" cannot be the name of a field");
            }
        }
        return known.stream()
                .filter(type -> type.name().equals(record.type()))
                .findFirst()
                .flatMap(type -> type.check().apply(record));
    }
}
