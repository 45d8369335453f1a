package sheets.core.archive.ascii;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;

/** Writes an archive. The same records always give the same bytes. */
public final class ArchiveRecordWriter {
    static final String MAGIC = "sheets-archive";
    static final int VERSION = 1;
    static final String END = "end";
    static final String LINE_COUNT = "lines";
    static final char WHOLE_LINE = '|';
    static final char LAST_LINE = ':';

    private static final Pattern BARE = Pattern.compile("[!#-\\[\\]-~]+");

    private final OutputStream out;
    private final StringBuilder line = new StringBuilder();

    public ArchiveRecordWriter(OutputStream out) throws IOException {
        this.out = new BufferedOutputStream(out, 1 << 16);
        line.append(MAGIC).append(' ').append(VERSION);
        endLine();
    }

    public void write(ArchiveRecord record) throws IOException {
        line.append(record.type());
        record.fields().forEach(this::appendField);
        byte[] text = record.bytes();
        if (record.hasText()) {
            int count = 0;
            for (int at = 0; at < text.length; at = endOfLine(text, at) + 1) {
                count++;
            }
            appendField(LINE_COUNT, Integer.toString(count));
        }
        endLine();
        for (int at = 0; at < text.length; ) {
            int end = endOfLine(text, at);
            ArchiveEscaper.write(text, at, end, false, line.append(end < text.length ? WHOLE_LINE : LAST_LINE));
            endLine();
            at = end + 1;
        }
    }

    /** Writes the line by which a reader knows that it has the whole archive. */
    public void finish() throws IOException {
        line.append(END);
        endLine();
        out.flush();
    }

    private void appendField(String name, String value) {
        line.append(' ').append(name).append('=');
        if (BARE.matcher(value).matches()) {
            line.append(value);
        } else {
            byte[] bytes = value.getBytes(UTF_8);
            ArchiveEscaper.write(bytes, 0, bytes.length, true, line.append('"'));
            line.append('"');
        }
    }

    private void endLine() throws IOException {
        out.write(line.append('\n').toString().getBytes(US_ASCII));
        line.setLength(0);
    }

    private static int endOfLine(byte[] text, int from) {
        int end = from;
        while (end < text.length && text[end] != '\n') {
            end++;
        }
        return end;
    }
}
