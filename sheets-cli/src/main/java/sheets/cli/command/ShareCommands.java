package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.core.change.Commit;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.document.HtmlPage;
import sheets.core.files.Outputs;
import sheets.ui.text.Highlighting;

/** The ways in which a sheet reaches other people. */
final class ShareCommands {
    private ShareCommands() {}

    @Command(
            name = "share",
            description = "Write a sheet into the project as a Markdown document, which from then on is the sheet.",
            footer = "%nExample:%n  sheets sheet share Work docs/pricing.md")
    static final class Share extends SheetCommands.OnSheet {
        @Parameters(index = "1", paramLabel = "FILE.md", description = "A new file, from the project's root.")
        String path = "";

        @Override
        int run(Session session) {
            Plan.Ready plan = session.plan(
                    CoreCommands.SHARE_SHEET, session.onSheet(name, List.of()).withText(path));
            Commit commit = session.apply(plan);
            plan.notes().forEach(session.console()::warn);
            return session.printResults(commit, false);
        }
    }

    @Command(
            name = "export",
            description = "Write a sheet or a document as one HTML page that needs nothing else.",
            footer = "%nExample:%n  sheets sheet export Work ../work.html")
    static final class Export extends SheetCommands.OnSheet {
        @Parameters(index = "1", paramLabel = "FILE.html", description = "Where to write it; - is standard output.")
        String file = "";

        @Override
        int run(Session session) {
            String page = HtmlPage.of(
                    session.snapshot(),
                    session.sheet(name),
                    new Highlighting(session.project().experts())::of);
            if (file.equals("-")) {
                session.console().print(page);
            } else {
                Outputs.write(
                        session.console().invocation().folder().resolve(file), page.getBytes(UTF_8), ".html", ".htm");
            }
            return DONE;
        }
    }
}
