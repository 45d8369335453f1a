package sheets.cli.console;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Place;
import sheets.core.model.Plane;
import sheets.core.model.Problem;
import sheets.service.build.BuildOutputLocation;

/** Prints fragments in the two forms that scripts rely on: a line, or a JSON record. */
public record FragmentPrinter(CliConsole console, boolean json) {

    public void print(Fragment fragment) {
        if (json) {
            JsonLinesPrinter.print(console, out -> writeFields(out, fragment));
        } else {
            console.println(lineFor(fragment));
        }
    }

    /** Prints a query result, with the certainty of the match and any problems. */
    public void print(Fragment fragment, Optional<Match> match, List<Problem> problems) {
        if (!json) {
            console.println(lineFor(fragment) + (match.equals(Optional.of(Match.NAME)) ? " (by name only)" : ""));
            problems.forEach(it ->
                    console.println("    " + coloured("31", it.line() + ":" + it.column() + ": " + it.message())));
            return;
        }
        JsonLinesPrinter.print(console, out -> {
            writeFields(out, fragment);
            if (match.isPresent()) {
                out.writeStringField("match", match.get().toString());
            }
            if (!problems.isEmpty()) {
                out.writeArrayFieldStart("problems");
                for (Problem problem : problems) {
                    out.writeStartObject();
                    out.writeNumberField("line", problem.line());
                    out.writeNumberField("column", problem.column());
                    out.writeStringField("message", problem.message());
                    out.writeEndObject();
                }
                out.writeEndArray();
            }
        });
    }

    /** Prints a location from build output. In JSON, that is the fragment's record plus the message and its line. */
    public void print(BuildOutputLocation lead, Fragment fragment) {
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                writeFields(out, fragment);
                out.writeStringField("report", lead.sort().toString());
                out.writeNumberField("reportLine", lead.line());
                out.writeStringField("message", lead.message());
            });
        } else {
            console.println(coloured("35", lead.file()) + ':' + coloured("32", Integer.toString(lead.line())) + ": "
                    + lead.sort() + ' ' + coloured("1", fragment.address())
                    + (lead.message().isEmpty() ? "" : ": " + coloured("0", lead.message())));
        }
    }

    /** Prints the fragment's record with the given text. */
    public void printJson(Fragment fragment, String text) {
        printJson(fragment, text, Optional.empty());
    }

    public void printJson(Fragment fragment, String text, Optional<Match> match) {
        JsonLinesPrinter.print(console, out -> {
            writeFields(out, fragment);
            if (match.isPresent()) {
                out.writeStringField("match", match.get().toString());
            }
            out.writeStringField("text", withFinalNewline(text));
        });
    }

    public static String withFinalNewline(String text) {
        return text.endsWith("\n") || text.isEmpty() ? text : text + '\n';
    }

    private String lineFor(Fragment fragment) {
        String place = fragment.place()
                .map(at -> coloured("35", at.file()) + ':' + coloured("32", Integer.toString(at.line())) + ": ")
                .orElse("");
        String absent = fragment.plane() == Plane.IN_THE_PROGRAM ? "" : " (" + fragment.plane() + ")";
        return place + fragment.kind() + ' ' + coloured("1", fragment.address()) + absent;
    }

    /** Colours text for the terminal, and replaces control characters, which a file name may contain. */
    String coloured(String style, String text) {
        StringBuilder shown = new StringBuilder(text);
        for (int i = 0; i < shown.length(); i++) {
            if (Character.isISOControl(shown.charAt(i))) {
                shown.setCharAt(i, '?');
            }
        }
        return console.invocation().colour() ? "\033[" + style + 'm' + shown + "\033[0m" : shown.toString();
    }

    static void writeFields(JsonGenerator out, Fragment fragment) throws IOException {
        out.writeStringField(
                "id", fragment.kind().is(Kind.SEPARATOR) ? null : fragment.id().toString());
        out.writeStringField("kind", fragment.kind().name());
        out.writeStringField("name", fragment.name());
        if (fragment.names().size() > 1) {
            out.writeFieldName("names");
            out.writeArray(
                    fragment.names().toArray(String[]::new), 0, fragment.names().size());
        }
        out.writeStringField("address", fragment.address());
        Optional<Place> place = fragment.place();
        if (place.isPresent()) {
            out.writeStringField("file", place.get().file());
            out.writeNumberField("line", place.get().line());
            out.writeNumberField("endLine", place.get().endLine());
        } else {
            out.writeNullField("file");
            out.writeNullField("line");
            out.writeNullField("endLine");
        }
        out.writeStringField("edition", fragment.edition().toString());
        out.writeStringField("plane", fragment.plane().toString());
    }
}
