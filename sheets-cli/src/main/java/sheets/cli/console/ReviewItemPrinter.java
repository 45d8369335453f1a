package sheets.cli.console;

import sheets.core.git.review.BranchReview;
import sheets.core.git.review.ReviewHunk;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;

/** Prints the items of a review. In JSON, an item in the working tree starts with the usual fields of a fragment. */
public record ReviewItemPrinter(CliConsole console, Snapshot snapshot) {

    public void print(BranchReview.Item item, boolean withDiff) {
        var printer = new FragmentPrinter(console, false);
        Place place = item.subject().place();
        console.println(printer.prefix(place.file(), place.line()) + item.kind() + ' '
                + printer.coloured("1", item.subject().address()) + ": " + printer.coloured("33", item.summary())
                + (item.reviewed() ? " (reviewed)" : ""));
        if (withDiff) {
            for (ReviewHunk hunk : item.diff()) {
                console.println(printer.coloured("36", hunk.header()));
                hunk.lines().forEach(line -> console.println(diffLine(line)));
            }
            console.println("");
        }
    }

    public void printJson(BranchReview.Item item) {
        JsonLinesPrinter.print(console, out -> {
            FragmentId id = item.fragment();
            if (id != null) {
                FragmentPrinter.writeFields(out, snapshot.get(id));
            } else {
                out.writeNullField("id");
                out.writeStringField("kind", item.kind());
                out.writeStringField("address", item.subject().address());
                FragmentPrinter.writePlace(out, item.subject().place());
            }
            JsonLinesPrinter.writeStrings(out, "change", item.aspects());
            BranchReview.Location origin = item.origin();
            if (origin != null) {
                out.writeStringField("oldAddress", origin.address());
                out.writeStringField("oldFile", origin.place().file());
                out.writeNumberField("oldLine", origin.place().line());
            }
            out.writeBooleanField("reviewed", item.reviewed());
            var diff = new StringBuilder();
            for (ReviewHunk hunk : item.diff()) {
                diff.append(hunk.header()).append('\n');
                hunk.lines().forEach(line -> diff.append(line).append('\n'));
            }
            out.writeStringField("diff", diff.toString());
        });
    }

    /** Colours a diff line. The text is untrusted, so control characters are replaced before a terminal sees them. */
    private String diffLine(String line) {
        if (!console.invocation().colour()) {
            return line;
        }
        String shown = line.replaceAll("[\\p{Cc}&&[^\t]]", "?");
        return line.startsWith(" ") ? shown : (line.startsWith("+") ? "\033[32m" : "\033[31m") + shown + "\033[0m";
    }
}
