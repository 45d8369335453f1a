package sheets.core.storage.tables;

import java.util.List;
import sheets.core.model.Kind;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/** All that the store keeps of a library's fragment: enough to find it again, and to name it while it is missing. */
public record StoredLibraryAddress(Kind kind, String flavor, List<String> names, String address, String path) {
    static final RowCodec<StoredLibraryAddress> CODEC = RowCodec.of(
            (out, it) -> {
                OutlineCodec.writeKind(out, it.kind).string(it.flavor).list(it.names, RowWriter::string);
                out.string(it.address).string(it.path);
            },
            in -> new StoredLibraryAddress(
                    OutlineCodec.readKind(in), in.string(), in.list(RowReader::string), in.string(), in.string()));
}
