package sheets.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import sheets.cli.console.CliInvocation;

public final class Main {

    private Main() {}

    public static void main(String[] args) {
        // Java cannot tell whether a single stream is a terminal, so the launcher passes that as properties.
        boolean colour = Boolean.getBoolean("sheets.colour");
        boolean progress = Boolean.getBoolean("sheets.progress");
        var out = new FileOutputStream(FileDescriptor.out);
        var err = new FileOutputStream(FileDescriptor.err);
        var invocation =
                new CliInvocation(List.of(args), Path.of("").toAbsolutePath(), System.in, out, err, colour, progress);
        // Everything is closed by now. Use halt, because System.exit would start the logging system just to log the
        // exit.
        Runtime.getRuntime().halt(CliFastStartup.run(invocation, System.getenv()));
    }
}
