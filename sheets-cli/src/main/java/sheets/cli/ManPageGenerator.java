package sheets.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine;
import sheets.cli.command.CliParserFactory;
import sheets.core.project.ExpertRegistryFactory;

/** Writes the man page from the commands' own help, when Sheets is packaged. */
public final class ManPageGenerator {
    private static final String PAGE = """
            .TH SHEETS 1 "" "Sheets" "User Commands"
            .SH NAME
            sheets \\- work on code by the method, not by the file
            %s.SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            The JDK for build tools. Sheets runs on it too, unless the project's build needs another.
            .TP
            .B SHEETS_JAVA_HOME
            The JDK that Sheets itself runs on in every project, of version 17 or later.
            .TP
            .B SHEETS_JAVA_OPTS
            More options for Java, such as \\-Xmx2g.
            .TP
            .B SHEETS_DEBUG
            Prints a stack trace with an error.
            .TP
            .B NO_COLOR
            No colour on a terminal.
            """;

    private ManPageGenerator() {}

    /** The argument is the file to write. A compressed copy goes beside it. */
    public static void main(String[] args) throws IOException {
        CommandLine sheets = CliParserFactory.parserForAll();
        String commands = commandsBelow(sheets)
                .map(command -> ".SS " + command.getCommandSpec().qualifiedName() + "\n" + helpOf(command))
                .collect(Collectors.joining());
        String page = PAGE.formatted(".SH DESCRIPTION\n" + helpOf(sheets) + ".SH COMMANDS\n" + commands);
        Path file = Path.of(args[0]);
        Files.writeString(file, page);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(file + ".gz")))) {
            Files.copy(file, out);
        }
    }

    private static Stream<CommandLine> commandsBelow(CommandLine command) {
        return command.getSubcommands().values().stream()
                .flatMap(below -> Stream.concat(Stream.of(below), commandsBelow(below)));
    }

    /** Returns a command's help as preformatted roff, with special characters escaped. */
    private static String helpOf(CommandLine command) {
        command.setUsageHelpWidth(72);
        String help = CliParserFactory.helpFor(command, false, () -> ExpertRegistryFactory.load(System.err::println));
        return help.replace("\\", "\\e")
                .replace("-", "\\-")
                .replace("'", "\\(aq")
                .replace("`", "\\(ga")
                .lines()
                .map(line -> "\\&" + line + "\n")
                .collect(Collectors.joining("", ".nf\n", ".fi\n"));
    }
}
