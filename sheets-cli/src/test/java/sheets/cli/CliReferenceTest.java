package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;
import sheets.cli.command.CliParserFactory;

/** Compares the reference page with the commands' help. With {@code -Dsheets.rewrite=true} it rewrites the page. */
class CliReferenceTest {
    private static final Path PAGE = CliSandbox.CHECKOUT.resolve("docs/reference/cli-commands.md");

    @Test
    void thePageHasTheHelpOfEveryCommand() throws IOException {
        String written = Files.readString(PAGE);
        String expected = written.substring(0, written.indexOf("\n## ")) + sectionsOf(CliParserFactory.parserForAll());
        if (Boolean.getBoolean("sheets.rewrite")) {
            Files.writeString(PAGE, expected);
        }

        assertThat(Files.readString(PAGE))
                .as("run this test with -Dsheets.rewrite=true")
                .isEqualTo(expected);
        assertThat(expected).contains("## `sheets rename`", "## `sheets sheet share`", "--fail-if-any");
    }

    private static String sectionsOf(CommandLine command) {
        // The list of subcommands would repeat the headings that follow, and every command has --help.
        command.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
        command.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST);
        String help = command.getUsageMessage(CommandLine.Help.Ansi.OFF).replaceAll("(?m)^ +-h, --help .*\\R", "");
        return "\n## `" + command.getCommandSpec().qualifiedName() + "`\n\n```text\n" + help.strip() + "\n```\n"
                + new TreeMap<>(command.getSubcommands())
                        .values().stream().map(CliReferenceTest::sectionsOf).collect(Collectors.joining());
    }
}
