package sheets.cli.console;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One command line, with its streams.
 *
 * @param folder the working directory
 * @param colour whether standard output is a terminal that accepts colour
 * @param progress whether standard error is a terminal
 * @param environment the caller's variables, for the programs that the command starts
 */
public record CliInvocation(
        List<String> args,
        Path folder,
        InputStream in,
        OutputStream out,
        OutputStream err,
        boolean colour,
        boolean progress,
        Map<String, String> environment) {
    /** With this process's environment. */
    public CliInvocation(
            List<String> args,
            Path folder,
            InputStream in,
            OutputStream out,
            OutputStream err,
            boolean colour,
            boolean progress) {
        this(args, folder, in, out, err, colour, progress, System.getenv());
    }
}
