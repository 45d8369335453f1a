package sheets.core.store;

import java.util.List;
import sheets.core.model.Edition;
import sheets.core.model.Kind;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.Codec;

/** What a fragment was when it left the program. Its text is among its past editions. */
public record Departed(Kind kind, String flavor, List<String> names, String address, String path, Edition edition) {

    static final Codec<Departed> CODEC = Codec.of(
            (out, gone) -> OutlineCodec.writeKind(out, gone.kind)
                    .string(gone.flavor)
                    .list(gone.names, ByteSink::string)
                    .string(gone.address)
                    .string(gone.path)
                    .fixed(gone.edition.hash()),
            in -> new Departed(
                    OutlineCodec.readKind(in),
                    in.string(),
                    in.list(ByteSource::string),
                    in.string(),
                    in.string(),
                    new Edition(in.fixed())));
}
