package sheets.core.storage.tables;

import java.util.List;
import sheets.core.model.Edition;
import sheets.core.model.Kind;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/**
 * Describes a fragment as it was when it was removed. Its text is among its past editions.
 *
 * @param container the id of its container, or 0
 * @param previous the id of the member before it, or 0
 * @param next the id of the member after it, or 0
 */
public record RemovedFragmentRow(
        Kind kind,
        String flavor,
        List<String> names,
        String address,
        String path,
        Edition edition,
        long container,
        long previous,
        long next) {

    static final RowCodec<RemovedFragmentRow> CODEC = RowCodec.of(
            (out, gone) -> {
                OutlineCodec.writeKind(out, gone.kind).string(gone.flavor).list(gone.names, RowWriter::string);
                out.string(gone.address).string(gone.path).fixed(gone.edition.hash());
                out.number(gone.container).number(gone.previous).number(gone.next);
            },
            in -> new RemovedFragmentRow(
                    OutlineCodec.readKind(in),
                    in.string(),
                    in.list(RowReader::string),
                    in.string(),
                    in.string(),
                    new Edition(in.fixed()),
                    in.number(),
                    in.number(),
                    in.number()));

    /** What a node of a file is, at this edition. */
    public static RemovedFragmentRow of(FileOutline file, int index, Edition edition) {
        OutlineNode node = file.nodes().get(index);
        int previous = index - 1;
        while (previous > node.container() && file.nodes().get(previous).container() != node.container()) {
            previous = file.nodes().get(previous).container();
        }
        int next = index + 1;
        while (next < file.nodes().size() && file.nodes().get(next).container() >= index) {
            next++;
        }
        boolean hasNext = next < file.nodes().size() && file.nodes().get(next).container() == node.container();
        long container = index == 0 ? 0 : file.id(node.container());
        long before = previous > node.container() ? file.id(previous) : 0;
        long after = hasNext ? file.id(next) : 0;
        return new RemovedFragmentRow(
                node.kind(),
                node.flavor(),
                node.names(),
                node.address(),
                file.path(),
                edition,
                container,
                before,
                after);
    }
}
