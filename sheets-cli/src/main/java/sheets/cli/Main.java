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
        var invocation = new CliInvocation(
                List.of(args),
                Path.of("").toAbsolutePath(),
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("sheets.colour"),
                Boolean.getBoolean("sheets.progress"));
        // Everything is closed by now. Use halt, because System.exit would start the logging system just to log the
        // exit.
        Runtime.getRuntime().halt(CliRunner.run(invocation, new LocalProjectAccess(System.getenv())));
    }
}
