package sheets.core.storage.tables;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import sheets.core.model.Kind;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/** Packs an outline by writing each number and address as its difference from the one before. */
final class OutlineCodec implements RowCodec<FileOutline> {
    private static final int NAMELESS = 0;
    private static final int PLAIN = 1;
    private static final int TWIN = 2;

    @Override
    public void write(RowWriter out, FileOutline outline) {
        out.string(outline.path()).string(outline.charset().name()).list(outline.sentinels(), RowWriter::string);
        out.number(outline.nodes().size());
        List<OutlineNode> sorts = new ArrayList<>();
        OutlineNode previous = null;
        for (int index = 0; index < outline.nodes().size(); index++) {
            OutlineNode node = outline.nodes().get(index);
            out.signed(outline.id(index) - (index == 0 ? 0 : outline.id(index - 1)));
            writeSort(out, node, sorts);
            out.list(node.names(), RowWriter::string);
            int shared = previous == null ? 0 : sharedLength(previous.address(), node.address());
            out.number(shared).string(node.address().substring(shared));
            out.octet(node.isNameless() ? NAMELESS : node.hasDuplicateAddress() ? TWIN : PLAIN);
            if (node.hasDuplicateAddress()) {
                out.string(node.plainAddress());
            }
            out.number(index - node.container());
            out.number(node.start() - (previous == null ? 0 : previous.start())).number(node.end() - node.start());
            out.number(node.line() - (previous == null ? 0 : previous.line())).number(node.endLine() - node.line());
            previous = node;
        }
    }

    @Override
    public FileOutline read(RowReader in) {
        String path = in.string();
        Charset charset = Charset.forName(in.string());
        List<String> sentinels = in.list(RowReader::string);
        long[] ids = new long[in.integer()];
        List<OutlineNode> nodes = new ArrayList<>(ids.length);
        List<Kind> kinds = new ArrayList<>();
        List<String> flavors = new ArrayList<>();
        String address = "";
        int start = 0;
        int line = 0;
        for (int index = 0; index < ids.length; index++) {
            ids[index] = in.signed() + (index == 0 ? 0 : ids[index - 1]);
            int sort = in.integer();
            if (sort == kinds.size()) {
                kinds.add(readKind(in));
                flavors.add(in.string());
            }
            String[] names = new String[in.integer()];
            for (int i = 0; i < names.length; i++) {
                names[i] = in.string();
            }
            address = address.substring(0, in.integer()).concat(in.string());
            int form = in.octet();
            String plain = form == NAMELESS ? "" : form == TWIN ? in.string() : address;
            int container = index - in.integer();
            start += in.integer();
            int end = start + in.integer();
            line += in.integer();
            int endLine = line + in.integer();
            Kind kind = kinds.get(sort);
            nodes.add(new OutlineNode(
                    kind, flavors.get(sort), List.of(names), address, plain, container, start, end, line, endLine));
        }
        return new FileOutline(path, charset, sentinels, nodes, ids);
    }

    /** A kind is stored with its role, so that a store still opens when the kind's expert is gone. */
    static RowWriter writeKind(RowWriter out, Kind kind) {
        return out.string(kind.name()).string(kind.role().name());
    }

    static Kind readKind(RowReader in) {
        return new Kind(in.string(), Kind.Role.valueOf(in.string()));
    }

    /** Spells out each pair of kind and flavor once, and numbers it after that. */
    private static void writeSort(RowWriter out, OutlineNode node, List<OutlineNode> sorts) {
        int sort = 0;
        while (sort < sorts.size()
                && !(sorts.get(sort).kind().is(node.kind())
                        && sorts.get(sort).flavor().equals(node.flavor()))) {
            sort++;
        }
        out.number(sort);
        if (sort == sorts.size()) {
            sorts.add(node);
            writeKind(out, node.kind()).string(node.flavor());
        }
    }

    private static int sharedLength(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int length = 0;
        while (length < shorter && a.charAt(length) == b.charAt(length) && !Character.isSurrogate(a.charAt(length))) {
            length++;
        }
        return length;
    }
}
