package sheets.core.archive.ascii;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;

/** Reads and numbers an archive's lines. It accepts any line ends and byte order mark that other tools added. */
final class ArchiveLineReader {
    /** Enough for a 16 MB file on one line, with every byte escaped. */
    private static final int LONGEST = 68 << 20;

    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private boolean afterCr;
    private int number;

    ArchiveLineReader(InputStream stream) throws IOException {
        var bytes = new BufferedInputStream(stream);
        bytes.mark(3);
        String start = HexFormat.of().formatHex(bytes.readNBytes(3));
        if (!start.equals("efbbbf")) {
            bytes.reset();
        }
        // Windows PowerShell redirects output as UTF-16.
        boolean wide = start.startsWith("fffe") || start.startsWith("feff");
        in = new InputStreamReader(bytes, wide ? StandardCharsets.UTF_16 : ISO_8859_1);
    }

    /** The number of the line last read, from 1. */
    int number() {
        return number;
    }

    /** A refusal that names the line last read. */
    Refusal fault(String cause) {
        return ArchiveRecordReader.fault(number, cause);
    }

    /** Null at the end. */
    @Nullable
    String next() throws IOException {
        // Collects pieces, since a StringBuilder would need three times the limit in memory to detect an overlong line.
        List<String> pieces = new ArrayList<>(1);
        int length = 0;
        number++;
        while (position < limit || fill()) {
            if (afterCr && buffer[position] == '\n') {
                position++;
            }
            afterCr = false;
            int start = position;
            while (position < limit && buffer[position] >= ' ' && buffer[position] < 0x7F) {
                position++;
            }
            pieces.add(new String(buffer, start, position - start));
            length += position - start;
            if (length > LONGEST) {
                throw fault("the line is longer than any that an archive has");
            }
            if (position < limit) {
                char stop = buffer[position++];
                if (stop != '\n' && stop != '\r') {
                    throw fault("it holds a character that is not printable ASCII");
                }
                afterCr = stop == '\r';
                return pieces.size() == 1 ? pieces.get(0) : String.join("", pieces);
            }
        }
        return length == 0 ? null : String.join("", pieces);
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = Math.max(0, in.read(buffer));
        return limit > 0;
    }
}
