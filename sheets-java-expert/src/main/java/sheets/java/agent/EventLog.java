package sheets.java.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/**
 * The file through which this JVM reports to Sheets. An event is one line of fields with tabs between them. The standard
 * streams are left to the tests.
 */
final class EventLog {
    private final Writer out;

    EventLog(String file) {
        try {
            out = new BufferedWriter(new OutputStreamWriter(new FileOutputStream(file, true), UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    synchronized void write(Object... fields) {
        StringBuilder line = new StringBuilder();
        for (Object field : fields) {
            String text = String.valueOf(field);
            line.append(line.length() == 0 ? "" : "\t");
            for (int at = 0; at < text.length(); at++) {
                char c = text.charAt(at);
                int escaped = "\\\t\n\r".indexOf(c);
                if (escaped < 0) {
                    line.append(c);
                } else {
                    line.append('\\').append("\\tnr".charAt(escaped));
                }
            }
        }
        try {
            out.append(line).append('\n');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    synchronized void flush() {
        try {
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
