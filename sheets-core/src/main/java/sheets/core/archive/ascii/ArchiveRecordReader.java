package sheets.core.archive.ascii;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static sheets.core.archive.ascii.ArchiveRecordWriter.END;
import static sheets.core.archive.ascii.ArchiveRecordWriter.LAST_LINE;
import static sheets.core.archive.ascii.ArchiveRecordWriter.LINE_COUNT;
import static sheets.core.archive.ascii.ArchiveRecordWriter.MAGIC;
import static sheets.core.archive.ascii.ArchiveRecordWriter.VERSION;
import static sheets.core.archive.ascii.ArchiveRecordWriter.WHOLE_LINE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/** Reads an archive's records, and refuses it at the first line that is wrong. */
public final class ArchiveRecordReader {
    /** Room for a file of 16 MB that has been read as another encoding. */
    private static final int LARGEST_TEXT = 48 << 20;

    private static final int LONGEST_HEAD = 8 << 20;
    private static final int MOST_ENTRIES = 1_000_000;
    private static final int HEAD_BYTES = 100;
    private static final int BOM_BYTES = 3;

    private static final Pattern TYPE = Pattern.compile("[a-z][a-z0-9.-]*");
    private static final Pattern FIELD_NAME = Pattern.compile(" +([a-z][a-z0-9.-]*)=");

    private final ArchiveLineReader lines;

    public ArchiveRecordReader(InputStream in) throws IOException {
        lines = new ArchiveLineReader(in);
        String[] first = Objects.toString(nextWithContent(), "").strip().split(" +", -1);
        if (first.length != 2 || !first[0].equals(MAGIC) || !first[1].matches("[1-9]\\d{0,8}")) {
            throw lines.fault("it does not start with \"" + MAGIC + "\" and a version");
        }
        if (Integer.parseInt(first[1]) > VERSION) {
            throw new Refusal("The archive is in format " + first[1] + ", and this Sheets reads up to format " + VERSION
                    + ". Nothing was changed. Upgrade Sheets, then try again.");
        }
    }

    /** Whether a file is empty or starts like an archive. With {@code partial}, it must be a partial archive. */
    public static boolean looksLikeArchive(Path file, boolean partial) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            var start = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
            int magic = start.indexOf(MAGIC);
            return start.isEmpty()
                    || (magic >= 0 && magic <= BOM_BYTES && (!partial || start.contains(" partial=yes")));
        }
    }

    /** Refuses a sheet or a file with too many entries, in a quick pass that holds none of them. */
    public static void requireWithinLimits(InputStream in) throws IOException {
        var lines = new ArchiveLineReader(in);
        int run = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            run = line.startsWith("entry ") || line.startsWith("part ") || line.startsWith("separator")
                    ? run + 1
                    : line.isEmpty() ? run : 0;
            if (run > MOST_ENTRIES) {
                throw lines.fault("a sheet or a file in an archive has at most a million entries");
            }
        }
    }

    /** Empty after the last one. */
    public Optional<ArchiveRecord> next() throws IOException {
        String head = nextWithContent();
        if (head == null) {
            throw cutShort();
        }
        if (head.length() > LONGEST_HEAD) {
            throw lines.fault("a record's first line has at most 8 MB");
        }
        if (head.strip().equals(END)) {
            if (nextWithContent() != null) {
                throw lines.fault("there is more after its end");
            }
            return Optional.empty();
        }
        try {
            ArchiveRecord record = parseHead(head.stripTrailing());
            if (record.fields().containsKey(LINE_COUNT)) {
                record.withBytes(readText(record.parsed(LINE_COUNT, Integer::parseUnsignedInt)));
                record.fields().remove(LINE_COUNT);
            }
            return Optional.of(record);
        } catch (IllegalArgumentException badEscape) {
            throw lines.fault("a backslash starts no escape that the format has");
        }
    }

    /** A refusal that names a line of the archive. */
    public static Refusal fault(int line, String cause) {
        return new Refusal("The archive is malformed at line " + line + ": " + cause
                + ". Nothing was changed. Fix that line, or get the archive again.");
    }

    private ArchiveRecord parseHead(String head) {
        Matcher type = TYPE.matcher(head);
        if (!type.lookingAt()) {
            throw lines.fault("a record should start here");
        }
        var record = new ArchiveRecord(type.group(), lines.number());
        Matcher name = FIELD_NAME.matcher(head);
        for (int at = type.end(); at < head.length(); ) {
            if (!name.region(at, head.length()).lookingAt() || record.fields().containsKey(name.group(1))) {
                throw record.fault("a new field of the form name=value should start at column " + (at + 2));
            }
            boolean quoted = head.startsWith("\"", name.end());
            int start = name.end() + (quoted ? 1 : 0);
            int end = start;
            while (end < head.length() && head.charAt(end) != (quoted ? '"' : ' ')) {
                end += head.charAt(end) == '\\' ? 2 : 1;
            }
            if (quoted && end >= head.length()) {
                throw record.fault("a quote is never closed");
            }
            var value = new ByteArrayOutputStream();
            ArchiveEscaper.read(head, start, Math.min(end, head.length()), value);
            record.with(name.group(1), value.toString(UTF_8));
            at = end + (quoted ? 1 : 0);
        }
        return record;
    }

    private byte[] readText(int count) throws IOException {
        var text = new ByteArrayOutputStream();
        for (int left = count; left != 0; left--) {
            String line = lines.next();
            if (line == null) {
                throw cutShort();
            }
            char mark = line.isEmpty() ? ' ' : line.charAt(0);
            if (mark != WHOLE_LINE && (mark != LAST_LINE || left > 1)) {
                throw lines.fault(
                        "the record above should have " + EnglishPhrases.count(left, "more line") + " of text");
            }
            ArchiveEscaper.read(line, 1, line.length(), text);
            if (mark == WHOLE_LINE) {
                text.write('\n');
            }
            if (text.size() > LARGEST_TEXT) {
                throw lines.fault("this text is larger than any file that Sheets holds");
            }
        }
        return text.toByteArray();
    }

    private @Nullable String nextWithContent() throws IOException {
        String line = lines.next();
        while (line != null && line.isBlank()) {
            line = lines.next();
        }
        return line;
    }

    private Refusal cutShort() {
        return lines.fault("it stops before its last line, \"" + END + "\", so it has been cut short");
    }
}
