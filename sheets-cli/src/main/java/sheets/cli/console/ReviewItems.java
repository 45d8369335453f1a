package sheets.cli.console;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import sheets.core.compare.Aspect;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.core.review.Hunk;
import sheets.core.review.Review;

/** Prints the items of a review. In JSON, an item in the working tree starts with the usual fields of a fragment. */
public record ReviewItems(Console console, Snapshot snapshot) {

    public void print(Review.Item item, boolean withDiff) {
        Records records = new Records(console, false);
        Place place = item.subject().place();
        console.println(records.coloured("35", place.file()) + ':'
                + records.coloured("32", Integer.toString(place.line())) + ": " + item.kind() + ' '
                + records.coloured("1", item.subject().address()) + ": " + records.coloured("33", item.summary())
                + (item.reviewed() ? " (reviewed)" : ""));
        if (withDiff) {
            for (Hunk hunk : item.diff()) {
                console.println(records.coloured("36", hunk.header()));
                hunk.lines().forEach(line -> console.println(diffLine(line)));
            }
            console.println("");
        }
    }

    public void printJson(Review.Item item) {
        JsonLines.print(console, out -> {
            FragmentId id = item.fragment();
            if (id != null) {
                Records.writeFields(out, snapshot.get(id));
            } else {
                out.writeNullField("id");
                out.writeStringField("kind", item.kind());
                writeSite(out, item.subject());
            }
            out.writeArrayFieldStart("change");
            for (Aspect aspect : item.aspects()) {
                out.writeString(aspect.toString());
            }
            out.writeEndArray();
            Review.Site origin = item.origin();
            if (origin != null) {
                writeOrigin(out, origin);
            }
            out.writeBooleanField("reviewed", item.reviewed());
            StringBuilder diff = new StringBuilder();
            for (Hunk hunk : item.diff()) {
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

    private static void writeSite(JsonGenerator out, Review.Site site) throws IOException {
        out.writeStringField("address", site.address());
        out.writeStringField("file", site.place().file());
        out.writeNumberField("line", site.place().line());
        out.writeNumberField("endLine", site.place().endLine());
    }

    private static void writeOrigin(JsonGenerator out, Review.Site origin) throws IOException {
        out.writeStringField("oldAddress", origin.address());
        out.writeStringField("oldFile", origin.place().file());
        out.writeNumberField("oldLine", origin.place().line());
    }
}
