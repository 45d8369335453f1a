package sheets.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.cli.console.ReviewItemPrinter;
import sheets.core.git.review.BranchReview;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.model.Fragment;
import sheets.core.project.DraftRegistry;
import sheets.core.text.EnglishPhrases;

/** The commands that change git's index by fragment. */
final class GitIndexCommands {
    private GitIndexCommands() {}

    private abstract static class IndexCommand extends JsonCliAction {
        @Parameters(
                arity = "1..*",
                paramLabel = "ADDRESS",
                description =
                        "A fragment with its members, a file, a folder, or . for everything. For deleted code, its old address.")
        List<String> addresses = new ArrayList<>();

        /** Two commands must not both read the index before either has written it. */
        @Override
        boolean changesCode() {
            return true;
        }

        int report(CliCommandContext context, String verb, List<BranchReview.Item> items) {
            var printer = new ReviewItemPrinter(context.console(), context.snapshot());
            context.console().noteChangeMade();
            if (json) {
                items.forEach(printer::printJson);
            } else {
                items.forEach(item -> printer.print(item, false));
                context.println(verb + ' ' + EnglishPhrases.count(items.size(), "change") + '.');
            }
            return DONE;
        }
    }

    @Command(
            name = "stage",
            description = "Put these fragments' changes, and no others, into git's index.",
            footer = """

                    It lists what the index has gained. `sheets review HEAD --list` gives the addresses.

                    Examples:
                      sheets stage 'Cart#total' 'Percent#apply'
                      sheets stage Cart pom.xml src/test/
                      sheets stage . && sheets unstage 'Cart#debug' && git commit""")
    static final class Stage extends IndexCommand {
        @Override
        int run(CliCommandContext context) {
            var changes = new UncommittedChanges(context.snapshot());
            List<BranchReview.Item> staged = changes.stage(changes.selectAddresses(addresses));
            DraftRegistry drafts = context.project().drafts();
            List<String> unsaved = drafts.all().stream()
                    .filter(draft -> draft.belongsOn(drafts.branch()))
                    .flatMap(draft -> context.snapshot().find(draft.fragment()).stream())
                    .filter(fragment -> fragment.place().isPresent())
                    .map(Fragment::address)
                    .toList();
            if (!unsaved.isEmpty()) {
                context.warn("Only saved text can be staged, and these have drafts in the window:"
                        + EnglishPhrases.listing(unsaved, 10));
            }
            return report(context, "Staged", staged);
        }
    }

    @Command(
            name = "unstage",
            description =
                    "Take these fragments' changes, and no others, out of git's index. The files stay as they are.",
            footer = """

                    It lists what the index has lost.

                    Examples:
                      sheets unstage 'Cart#total'
                      sheets unstage . --json""")
    static final class Unstage extends IndexCommand {
        @Override
        int run(CliCommandContext context) {
            var changes = new UncommittedChanges(context.snapshot());
            return report(context, "Unstaged", changes.unstage(changes.selectAddresses(addresses)));
        }
    }
}
