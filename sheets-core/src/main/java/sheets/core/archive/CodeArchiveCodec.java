package sheets.core.archive;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import sheets.core.archive.ascii.ArchiveRecord;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Edition;
import sheets.core.model.Kind;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.text.LineIndex;

/** Converts files, their parts, removed fragments and libraries' addresses to and from archive records. */
final class CodeArchiveCodec {

    private CodeArchiveCodec() {}

    static ArchiveRecord ofFile(FileOutline file, byte[] bytes) {
        return new ArchiveRecord("file")
                .withId("id", file.fileId())
                .with("path", file.path())
                .with("charset", file.charset().name())
                .withFlag("whole", file.nodes().get(0).kind().is(Kind.TEXT))
                .withBytes(bytes);
    }

    /**
     * The records for a file's parts. Each boundary's line is relative to the previous boundary, so that an edit
     * changes only the record of the edited part. A start also has its column, and an end its distance to the next
     * line's start.
     */
    static List<ArchiveRecord> ofParts(FileOutline file, String text) {
        var lines = new LineIndex(text);
        List<OutlineNode> nodes = file.nodes();
        List<List<Integer>> members = FileOutlineBuilder.membersOf(nodes);
        int[] lastLineIn = nodes.stream().mapToInt(OutlineNode::line).toArray();
        List<ArchiveRecord> records = new ArrayList<>();
        for (int index = 1; index < nodes.size(); index++) {
            OutlineNode node = nodes.get(index);
            List<Integer> own = members.get(index);
            int beforeEnd = own.isEmpty()
                    ? node.line()
                    : nodes.get(own.get(own.size() - 1)).endLine();
            int fromLine = node.line() - lastLineIn[node.container()];
            var record = new ArchiveRecord("part").withId("id", file.id(index));
            records.add(describe(record, node.kind(), node.flavor(), node.names(), node.address())
                    .withIfNotEmpty("twin-of", node.hasDuplicateAddress() ? node.plainAddress() : "")
                    .withFlag("nameless", node.isNameless())
                    .withId("in", file.id(node.container()))
                    .with("from", fromLine + ":" + (node.start() - lines.start(node.line() - 1)))
                    .with("to", (node.endLine() - beforeEnd) + ":" + (lines.start(node.endLine()) - node.end())));
            lastLineIn[node.container()] = node.endLine();
        }
        return records;
    }

    static FileOutline toOutline(ArchiveRecord file, List<ArchiveRecord> parts) {
        String path = file.required("path");
        Charset charset = file.parsed("charset", Charset::forName);
        String text = new DecodedFile(file.bytes(), charset).text();
        Kind kind = file.flag("whole") ? Kind.TEXT : Kind.FILE;
        List<OutlineNode> nodes =
                new ArrayList<>(FileOutlineBuilder.of(Outline.of(new Source(path, text), List.of()), kind));
        long[] ids = LongStream.concat(
                        LongStream.of(file.id("id")), parts.stream().mapToLong(part -> part.id("id")))
                .toArray();
        var cursor = new PositionCursor(new LineIndex(text));
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        for (int index = 1; index <= ids.length; index++) {
            long container = index < ids.length ? parts.get(index - 1).id("in") : ids[0];
            while (open.size() > 1 && ids[open.getFirst()] != container) {
                int done = open.pop();
                nodes.set(done, cursor.close(nodes.get(done), parts.get(done - 1)));
            }
            if (index < ids.length) {
                if (ids[open.getFirst()] != container || open.size() > Part.MAX_DEPTH + 1) {
                    throw parts.get(index - 1).fault("this part is not inside the one that it names");
                }
                nodes.add(cursor.open(parts.get(index - 1), open.getFirst()));
                open.push(index);
            }
        }
        return new FileOutline(path, charset, List.of(), nodes, ids);
    }

    static ArchiveRecord ofRemoved(long id, RemovedFragmentRow gone) {
        var record = new ArchiveRecord("fragment").withId("id", id);
        return describe(record, gone.kind(), gone.flavor(), gone.names(), gone.address())
                .with("path", gone.path())
                .with("edition", gone.edition().toString())
                .withId("in", gone.container())
                .withId("after", gone.previous())
                .withId("before", gone.next());
    }

    static RemovedFragmentRow toRemoved(ArchiveRecord record) {
        return new RemovedFragmentRow(
                kindOf(record),
                record.optional("flavor"),
                namesOf(record),
                record.required("address"),
                record.required("path"),
                editionOf(record, "edition"),
                record.optionalId("in"),
                record.optionalId("after"),
                record.optionalId("before"));
    }

    static ArchiveRecord ofLibrary(long id, StoredLibraryAddress it) {
        return describe(new ArchiveRecord("library").withId("id", id), it.kind(), it.flavor(), it.names(), it.address())
                .with("path", it.path());
    }

    static StoredLibraryAddress toLibrary(ArchiveRecord record) {
        return new StoredLibraryAddress(
                kindOf(record),
                record.optional("flavor"),
                namesOf(record),
                record.required("address"),
                record.required("path"));
    }

    static Edition editionOf(ArchiveRecord record, String field) {
        return record.parsed(field, text -> Edition.parse(text).orElseThrow());
    }

    private static ArchiveRecord describe(
            ArchiveRecord record, Kind kind, String flavor, List<String> names, String address) {
        record.with("kind", kind.name())
                .with("role", kind.role().name().toLowerCase(Locale.ROOT))
                .withIfNotEmpty("flavor", flavor);
        for (int i = 0; i < names.size(); i++) {
            record.with(nameField(i), names.get(i));
        }
        return record.with("address", address);
    }

    private static Kind kindOf(ArchiveRecord record) {
        return new Kind(
                record.required("kind"),
                record.parsed("role", role -> Kind.Role.valueOf(role.toUpperCase(Locale.ROOT))));
    }

    private static List<String> namesOf(ArchiveRecord record) {
        return IntStream.iterate(0, i -> record.fields().containsKey(nameField(i)), i -> i + 1)
                .mapToObj(i -> record.required(nameField(i)))
                .toList();
    }

    private static String nameField(int index) {
        return index == 0 ? "name" : "name" + (index + 1);
    }

    /** Tracks the last boundary read. Each must be at or after the previous one, and within the file. */
    private static final class PositionCursor {
        private final LineIndex lines;
        private int line = 1;
        private int offset;

        PositionCursor(LineIndex lines) {
            this.lines = lines;
        }

        OutlineNode open(ArchiveRecord part, int container) {
            advance(part, "from");
            String address = part.required("address");
            String plain = part.flag("nameless") ? "" : part.fields().getOrDefault("twin-of", address);
            String flavor = part.optional("flavor");
            return new OutlineNode(kindOf(part), flavor, namesOf(part), address, plain, container, offset, 0, line, 0);
        }

        OutlineNode close(OutlineNode node, ArchiveRecord part) {
            advance(part, "to");
            return node.endingAt(offset, line);
        }

        private void advance(ArchiveRecord part, String field) {
            offset = part.parsed(field, position -> {
                String[] numbers = position.split(":", 2);
                line += Objects.checkIndex(Integer.parseInt(numbers[0]), lines.count() - line + 1);
                int first = lines.start(line - 1);
                int characters = Objects.checkIndex(Integer.parseInt(numbers[1]), lines.start(line) - first + 1);
                int found = field.equals("from") ? first + characters : lines.start(line) - characters;
                return offset + Objects.checkIndex(found - offset, Integer.MAX_VALUE);
            });
        }
    }
}
