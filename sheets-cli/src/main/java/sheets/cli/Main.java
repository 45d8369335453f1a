package sheets.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import sheets.cli.console.Invocation;

public final class Main {

    private Main() {}

    public static void main(String[] args) {
        // Java cannot tell whether a single stream is a terminal, so the launcher passes that as properties.
        Invocation invocation = new Invocation(
                List.of(args),
                Path.of("").toAbsolutePath(),
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("sheets.colour"),
                Boolean.getBoolean("sheets.progress"));
        // Everything is closed by now. Use halt, because System.exit would start the logging system just to log the
        // exit.
        Runtime.getRuntime().halt(Cli.run(invocation, new LocalAccess(System.getenv())));
    }
}
