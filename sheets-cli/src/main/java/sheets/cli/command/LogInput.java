package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import sheets.cli.console.Console;
import sheets.core.language.Experts;
import sheets.core.model.Refusal;
import sheets.core.text.English;
import sheets.core.text.FileText;
import sheets.service.build.Transcript;

/** Reads a log of any length from standard input, tolerating bytes that cannot be decoded. */
final class LogInput {
    private static final int LONGEST_MARK = 4;

    private LogInput() {}

    static Transcript read(Console console, Experts experts) {
        Transcript transcript = new Transcript(experts);
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(console.spoolInput()))) {
            bytes.mark(LONGEST_MARK);
            Charset charset = FileText.detect(bytes.readNBytes(LONGEST_MARK), UTF_8)
                    .filter(start -> start.format().byteOrderMark())
                    .map(FileText::charset)
                    .orElse(UTF_8);
            bytes.reset();
            Reader log = new InputStreamReader(bytes, charset);
            char[] piece = new char[8_192];
            for (int length = log.read(piece); length > 0; length = log.read(piece)) {
                transcript.accept(new String(piece, 0, length));
            }
        } catch (IOException failure) {
            throw new Refusal("Cannot read standard input: " + English.causeOf(failure) + ".", failure);
        }
        return transcript;
    }
}
