package sheets.core.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.archive.ascii.ArchiveRecord;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredNote;
import sheets.db.StoreView;

/**
 * Converts one fragment's past editions to and from records, newest first. Each record is a line diff against the
 * previous record, so a new edition changes no older record. In a container's text, each member is replaced by
 * <code>{{id:edition}}</code>.
 */
final class EditionDeltaCodec {
    private static final Pattern MEMBER = Pattern.compile("\\{\\{(?:([0-9a-f]{1,12}):([0-9a-f]{16}))?}}");
    private static final Pattern HUNK = Pattern.compile("(\\d{1,9})-(\\d{1,9})\\+(\\d{1,9})");

    private final long id;
    private List<String> previous;

    private EditionDeltaCodec(long id, String start) {
        this.id = id;
        previous = linesOf(start);
    }

    /** A chain that starts from the present text of a note, or of code in a file, and otherwise from no text. */
    static EditionDeltaCodec of(ProjectSnapshot project, long id) {
        Optional<CodeFragment> code = project.code(new FragmentId(id));
        if (code.isEmpty()) {
            return withoutCode(project.view(), id);
        }
        SnapshotFile file = code.get().file();
        List<LongPair> members = file.membersOf(code.get().index()).stream()
                .map(file::fragment)
                .map(member -> LongPair.of(member.id().value(), member.edition()))
                .toList();
        return new EditionDeltaCodec(id, skeleton(code.get().ownText(), members));
    }

    /** For an archive that holds no files. */
    static EditionDeltaCodec withoutCode(StoreView view, long id) {
        String note =
                view.get(ProjectTables.NOTE.table(), id).map(StoredNote::text).orElse("");
        return new EditionDeltaCodec(id, skeleton(List.of(note), List.of()));
    }

    long id() {
        return id;
    }

    ArchiveRecord write(Edition name, PastEdition edition) {
        List<String> lines = linesOf(skeleton(edition.ownText(), edition.members()));
        var hunks = new StringJoiner(",");
        var added = new StringBuilder();
        for (LineDiff.Hunk hunk : LineDiff.hunks(previous, lines)) {
            hunks.add(hunk.oldStart() + "-" + (hunk.oldEnd() - hunk.oldStart()) + "+"
                    + (hunk.newEnd() - hunk.newStart()));
            lines.subList(hunk.newStart(), hunk.newEnd())
                    .forEach(line -> added.append(line).append('\n'));
        }
        previous = lines;
        return new ArchiveRecord("edition")
                .withId("of", id)
                .with("edition", name.toString())
                .withTime("since", edition.since())
                .withTime("until", edition.until())
                .withIfNotEmpty("changes", hunks.toString())
                .withText(added.toString());
    }

    PastEdition read(ArchiveRecord record) {
        if (record.fields().containsKey("changes")) {
            previous = record.parsed("changes", hunks -> patched(hunks, linesOf(record.text())));
        }
        List<String> ownText = new ArrayList<>();
        List<LongPair> members = new ArrayList<>();
        var stretch = new StringBuilder();
        Matcher marker = MEMBER.matcher(String.join("\n", previous));
        while (marker.find()) {
            marker.appendReplacement(stretch, marker.group(1) == null ? "{{" : "");
            if (marker.group(1) != null) {
                ownText.add(stretch.toString());
                members.add(
                        new LongPair(Long.parseLong(marker.group(1), 16), Long.parseUnsignedLong(marker.group(2), 16)));
                stretch.setLength(0);
            }
        }
        ownText.add(marker.appendTail(stretch).toString());
        return new PastEdition(record.time("since"), record.time("until"), ownText, members);
    }

    private List<String> patched(String hunks, List<String> added) {
        List<String> lines = new ArrayList<>();
        int copied = 0;
        int taken = 0;
        for (String text : hunks.split(",", -1)) {
            Matcher hunk = HUNK.matcher(text);
            if (!hunk.matches()) {
                throw new IllegalArgumentException();
            }
            int at = Integer.parseInt(hunk.group(1));
            int count = Integer.parseInt(hunk.group(3));
            lines.addAll(previous.subList(copied, at));
            lines.addAll(added.subList(taken, taken + count));
            copied = at + Integer.parseInt(hunk.group(2));
            taken += count;
        }
        lines.addAll(previous.subList(copied, previous.size()));
        return lines;
    }

    private static String skeleton(List<String> ownText, List<LongPair> members) {
        var text = new StringBuilder();
        for (int i = 0; i < ownText.size(); i++) {
            text.append(ownText.get(i).replace("{{", "{{}}"));
            if (i < members.size()) {
                text.append("{{").append(new FragmentId(members.get(i).first())).append(':');
                text.append(new Edition(members.get(i).second())).append("}}");
            }
        }
        return text.toString();
    }

    private static List<String> linesOf(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split("\n", -1));
    }
}
