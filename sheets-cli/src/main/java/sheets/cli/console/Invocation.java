package sheets.cli.console;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * One command line, with the streams that it was given.
 *
 * @param folder the current one
 * @param colour results go to a terminal that wants colour
 * @param progress errors go to a terminal
 */
public record Invocation(
        List<String> args,
        Path folder,
        InputStream in,
        OutputStream out,
        OutputStream err,
        boolean colour,
        boolean progress) {}
