package sheets.cli.console;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * One command line, with its streams.
 *
 * @param folder the working directory
 * @param colour whether standard output is a terminal that accepts colour
 * @param progress whether standard error is a terminal
 */
public record CliInvocation(
        List<String> args,
        Path folder,
        InputStream in,
        OutputStream out,
        OutputStream err,
        boolean colour,
        boolean progress) {}
