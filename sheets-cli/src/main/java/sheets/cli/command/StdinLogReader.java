package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import sheets.cli.console.CliConsole;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.text.DecodedFile;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.build.BuildOutputCollector;

/** Reads a log of any length from standard input, tolerating bytes that cannot be decoded. */
final class StdinLogReader {
    private static final int LONGEST_MARK = 4;

    private StdinLogReader() {}

    static BuildOutputCollector read(CliConsole console, ExpertRegistry experts) {
        var transcript = new BuildOutputCollector(experts);
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(console.spoolInput()))) {
            bytes.mark(LONGEST_MARK);
            Charset charset = DecodedFile.detect(bytes.readNBytes(LONGEST_MARK), UTF_8)
                    .filter(start -> start.format().byteOrderMark())
                    .map(DecodedFile::charset)
                    .orElse(UTF_8);
            bytes.reset();
            Reader log = new InputStreamReader(bytes, charset);
            char[] piece = new char[8_192];
            for (int length = log.read(piece); length > 0; length = log.read(piece)) {
                transcript.accept(new String(piece, 0, length));
            }
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read standard input", failure);
        }
        return transcript;
    }
}
