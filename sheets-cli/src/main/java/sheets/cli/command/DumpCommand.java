package sheets.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.core.model.FragmentId;
import sheets.core.project.ArchiveDumpRestoreService;

@Command(name = "dump", description = "Write the project, or one sheet, as an ASCII archive.", footer = """

            Examples:
              sheets dump ../shop.archive
              sheets dump - --sheet Work | ssh host sheets -C shop undump -""")
final class DumpCommand extends ProjectCliAction {

    @Parameters(paramLabel = "FILE", description = "Where to write it; - is standard output.")
    String file = "";

    @Option(names = "--sheet", paramLabel = "NAME", description = "Only this sheet, with what is on it.")
    @Nullable
    String sheet;

    @Override
    boolean readsSheets() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        FragmentId only = sheet == null ? null : context.snapshot().sheet(sheet).id();
        ArchiveDumpRestoreService archives = context.project().archives();
        if (!file.equals("-")) {
            archives.dump(only, context.console().fileAt(file));
            return DONE;
        }
        try {
            archives.dump(only, context.console().results());
            return DONE;
        } catch (IOException resultsThrowNone) {
            throw new UncheckedIOException(resultsThrowNone);
        }
    }
}
