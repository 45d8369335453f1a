package sheets.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.ReviewItemPrinter;
import sheets.core.git.review.BranchReview;
import sheets.core.text.EnglishPhrases;

@Command(
        name = "review",
        description = "Show what differs between the working tree and its merge base with a ref, by fragment.",
        footer = """

            A reviewed mark counts only while the marked text is unchanged.

            Examples:
              sheets review
              sheets review HEAD~3 --list
              sheets review main --mark 'Cart#total' --mark pom.xml
              sheets sheet new Review --query 'changed:main reviewed:no'""")
final class ReviewCommand extends ProjectCliAction {
    @Parameters(
            arity = "0..1",
            paramLabel = "REF",
            description = "A branch, tag or commit. By default the remote's main branch, else the local one.")
    String ref = "";

    @ArgGroup
    Task task = new Task();

    @Option(names = "--unreviewed", description = "Hide the changes that are marked as reviewed.")
    boolean unreviewed;

    static final class Task {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Option(names = "--list", description = "Print one line for each change, with no diff.")
        boolean list;

        @Option(
                names = "--mark",
                paramLabel = "ADDRESS",
                description = "Mark a change as reviewed. A path marks all changes in a file, and . marks all.")
        List<String> marked = new ArrayList<>();

        @Option(
                names = "--unmark",
                paramLabel = "ADDRESS",
                description = "Remove the reviewed mark. Takes the same values as --mark.")
        List<String> unmarked = new ArrayList<>();
    }

    @Override
    int run(CliCommandContext context) {
        BranchReview review = BranchReview.of(context.snapshot(), ref);
        if (!task.marked.isEmpty() || !task.unmarked.isEmpty()) {
            return mark(context, review);
        }
        var printer = new ReviewItemPrinter(context.console(), context.snapshot());
        for (BranchReview.Item item : review.items()) {
            if (unreviewed && item.reviewed()) {
                continue;
            }
            if (task.json) {
                printer.printJson(item);
            } else {
                printer.print(item, !task.list);
            }
        }
        if (!task.json) {
            context.println(review.summary());
        }
        return DONE;
    }

    private int mark(CliCommandContext context, BranchReview review) {
        boolean reviewed = !task.marked.isEmpty();
        Set<BranchReview.Item> items = new LinkedHashSet<>();
        for (String address : reviewed ? task.marked : task.unmarked) {
            items.addAll(address.equals(".") ? review.items() : review.itemsAt(context.snapshot(), address));
        }
        items.removeIf(item -> item.reviewed() == reviewed);
        if (!items.isEmpty()) {
            context.project().apply(BranchReview.marking(context.snapshot(), List.copyOf(items), reviewed));
            context.console().noteChangeMade();
        }
        context.println((reviewed ? "Marked " : "Unmarked ") + EnglishPhrases.count(items.size(), "change") + '.');
        return DONE;
    }
}
